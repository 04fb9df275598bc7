/** The published benchmarks in the public data, each with samples and its own harness's verdicts. */

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync, gunzipSync } from "node:zlib";
import { grade, type GradeOptions } from "../../engine/grade.js";
import { zip } from "../../support/collections.js";
import type { Grades } from "../../tasks/coding/grade-samples.js";
import { dataFile, dataLines, dataText } from "./data.js";
import { jsonLines } from "./files.js";

export interface Expected {
  readonly task_id?: string | number;
  readonly question_id?: string;
  readonly passes: boolean;
  readonly base?: boolean;
  readonly unstable?: string;
}

interface Published {
  readonly banks: readonly string[];
  readonly samples: () => object[];
  readonly expected: () => Expected[];
  /** The verdicts were recorded with another time limit than the published one. */
  readonly timeout?: number;
}

export interface RecordedReply {
  readonly question_id: string;
  readonly question_content: string;
  readonly starter_code: string;
  readonly output_list: [string];
  readonly code_list: [string];
  readonly graded_list: [boolean];
}

export function recordedReplies(): RecordedReply[] {
  return JSON.parse(gunzipSync(readFileSync(dataFile("livecodebench/o1-mini.json.gz"))).toString());
}

const from = (folder: string, bank: string, samples: string, prefix = ""): Published => ({
  banks: [`${folder}/${bank}`],
  samples: () => dataLines(`${folder}/${samples}`),
  expected: () =>
    dataLines(`${folder}/expected.jsonl`).filter(({ task_id }) =>
      String(task_id).startsWith(prefix),
    ),
});

export const PUBLISHED: Record<string, Published> = {
  "HumanEval+": from(
    "evalplus",
    "HumanEvalPlus.jsonl.gz",
    "../humaneval/gpt-4-samples.jsonl",
    "HumanEval",
  ),
  "MBPP+": from("evalplus", "MbppPlus.jsonl.gz", "mbpp-gpt-4-turbo-samples.jsonl", "Mbpp"),
  BigCodeBench: {
    ...from("bigcodebench", "BigCodeBench.jsonl.gz", "samples.jsonl.gz"),
    timeout: (3 * 11) / 240,
  },
  LeetCodeDataset: from("leetcode", "LeetCodeDataset-v0.3.1-test.jsonl.gz", "samples.jsonl.gz"),
  APPS: from("apps", "apps-stdin.jsonl.gz", "samples.jsonl.gz"),
  LiveCodeBench: {
    banks: ["livecodebench/real-problem.jsonl", "livecodebench/rebuilt-problems.jsonl.gz"],
    samples() {
      const replies = recordedReplies();
      return dataLines("livecodebench/expected.jsonl").map(({ question_id: id }) =>
        replies.find(({ question_id }) => question_id === id)!,
      );
    },
    expected: () => dataLines("livecodebench/expected.jsonl"),
  },
  "HumanEval-X, C++": from("humaneval-x", "humaneval_cpp.jsonl.gz", "cpp-samples.jsonl", "CPP"),
  "HumanEval-X, JavaScript": from(
    "humaneval-x",
    "humaneval_js.jsonl.gz",
    "js-samples.jsonl",
    "JavaScript",
  ),
};

/** Grades the chosen samples, and returns those whose verdict is not the official one. */
export async function disagreements(
  name: string,
  dir: string,
  isChosen: (expected: Expected, index: number) => boolean,
  options: Partial<GradeOptions> = {},
) {
  const { banks, samples, expected, timeout } = PUBLISHED[name]!;
  const chosen = zip(samples(), expected()).filter(([, row], index) => isChosen(row, index));
  const paths = { bank: join(dir, "bank"), samples: join(dir, "samples") };
  // The lines are copied as text, since parsing them here would round their numbers.
  const ids = new Set(chosen.map(([, row]) => JSON.stringify(row.task_id ?? row.question_id)));
  const lines = banks.flatMap((path) => dataText(path).split("\n"));
  const idOf = (line: string) =>
    /"(?:task|problem)_id": ?("[^"]*"|\d+)/.exec(line)?.[1] ??
    /"question_id": ?("[^"]*")/.exec(line)?.[1];
  writeFileSync(paths.bank, lines.filter((line) => ids.has(idOf(line) ?? "")).join("\n"));
  writeFileSync(paths.samples, jsonLines(chosen.map(([sample]) => sample)));
  const grades: Grades = await grade({ ...paths, timeout, ...options });
  const differing = zip(grades.results, chosen).flatMap(
    ([{ taskId, status, base, excluded }, [, row]]) =>
      (status === "passed") === row.passes &&
      (base === undefined || (base === "passed") === row.base) &&
      !excluded
        ? []
        : { taskId, status: excluded ? "excluded" : status, unstable: row.unstable },
  );
  return { grades, differing, stable: chosen.filter(([, row]) => !row.unstable).length };
}

/** Packs cases as LiveCodeBench does: base64 of zlib of a pickle of their JSON. */
export function packCases(cases: readonly object[], level?: number): string {
  const json = Buffer.from(JSON.stringify(cases));
  const head = Buffer.from("80045800000000", "hex");
  head.writeUInt32LE(json.length, 3);
  return deflateSync(Buffer.concat([head, json, Buffer.from("942e", "hex")]), { level }).toString(
    "base64",
  );
}

/** Returns a problem in LiveCodeBench's layout: print the length of the input. */
export function lengthProblem(id: string, hiddenInputs: readonly string[], level?: number) {
  const toCase = (input: string) => ({ input, output: `${input.length}\n`, testtype: "stdin" });
  return {
    question_id: id,
    question_content: "Print the number of characters in the input.",
    platform: "atcoder",
    difficulty: "easy",
    starter_code: "",
    metadata: "{}",
    public_test_cases: JSON.stringify([toCase("abc")]),
    private_test_cases: packCases(hiddenInputs.map(toCase), level),
  };
}

export const PRINTS_LENGTH = "import sys\nprint(len(sys.stdin.read()))\n";
