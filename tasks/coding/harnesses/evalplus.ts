/** EvalPlus: the base inputs are visible and the plus inputs hidden. Expected values are cached. */

import { writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { allTestsPassed } from "../../../agents/strategies/attempt.js";
import type { HarnessOf } from "../../../challenges/harness.js";
import { parseLastLine } from "../../../languages/calls/call-outcome.js";
import { loadablePrelude } from "../../../languages/python/tests.js";
import { cacheEntry, cacheKey, writeAtomically } from "../../../sandbox/cache.js";
import type { JobResult, Sandbox } from "../../../sandbox/sandbox.js";
import { sum } from "../../../stats/moments.js";
import { getOrCreate, range } from "../../../support/collections.js";
import { InvalidChallengeError } from "../../result.js";
import { bundledPython, type ScriptRun } from "../../scripts.js";
import {
  type HarnessRunner,
  ranTests,
  readReport,
  runHarnessScript,
  scaledSeconds,
  slowdownOf,
} from "./harness.js";

const SECONDS_PER_INPUT = 4;
const SECONDS_PER_PART = 60;
const MEMORY_SCALE = 4;
/** The reference is trusted, and the published harness gives it no limit. */
const REFERENCE_SECONDS = 600;
const SLOW_SECONDS = 0.5;
const SHARES = 4;
const SCRIPTS = ["evalplus_inputs", "evalplus"];

export const evalPlusRunner: HarnessRunner<HarnessOf<"evalplus">> = {
  hasHiddenTests: ({ plus }) => plus !== "[]",
  describe: ({ entryPoint }, { base }) =>
    `# ${entryPoint} must agree with the reference on each of these lists of arguments, in JSON.\n${base}`,
  async run({ sandbox, challenge, harness, part, program, stopAtFirstFailure }) {
    const { entryPoint, reference, prelude = "" } = challenge;
    const { atol, conversion, oracle } = harness;
    const inputs = part === "visible" ? harness.base : harness.plus;
    const shared = { entryPoint, reference, atol, conversion, oracle };
    const settings = {
      ...shared,
      program,
      part,
      prelude: loadablePrelude(prelude),
      expected: await expectedValues(sandbox, shared, inputs),
      seconds: scaledSeconds(sandbox, SECONDS_PER_INPUT) * slowdownOf(sandbox),
      stop: stopAtFirstFailure === true,
    };
    const limits = {
      timeoutSeconds: scaledSeconds(sandbox, SECONDS_PER_PART),
      memoryScale: MEMORY_SCALE,
    };
    const run = async (inputRange: object): Promise<ScriptRun | undefined> =>
      (
        await runHarnessScript(sandbox, SCRIPTS, { ...settings, ...inputRange }, [inputs], limits)
      )[0];
    return part === "visible"
      ? readReport(await run({}), "base inputs")
      : runPlusInputs(run, limits.timeoutSeconds * slowdownOf(sandbox));
  },
};

/** A few programs take most of the time, so the inputs that a slow one has left are shared out. */
async function runPlusInputs(
  run: (inputRange: object) => Promise<ScriptRun | undefined>,
  seconds: number,
): Promise<JobResult> {
  const name = "plus inputs";
  const first = await run({ pauseAfter: SLOW_SECONDS });
  const next = parseLastLine(first?.value ?? "");
  if (typeof next !== "number") return readReport(first, name);

  const rest = await Promise.all(range(SHARES).map((i) => run({ start: next + i, step: SHARES })));
  if (sum([first, ...rest].map((each) => each?.ms ?? 0)) / 1000 > seconds)
    return ranTests([
      { name, status: "timeout", ms: 0, message: "Its inputs together passed their time limit." },
    ]);
  const reports = rest.map((each) => readReport(each, name));
  return (
    reports.find((report) => !allTestsPassed(report)) ??
    ranTests([{ name, status: "passed", ms: 0 }])
  );
}

const pending = new Map<string, Promise<string>>();

/** Returns the reference's results, in a form that only the script in the sandbox reads. */
function expectedValues(sandbox: Sandbox, settings: object, inputs: string): Promise<string> {
  const script = bundledPython("coding/harnesses/python/evalplus.py");
  const key = cacheKey(settings, inputs, script, sandbox.info.backend, sandbox.info.python);
  return getOrCreate(pending, key, () =>
    loadOrMake(key, sandbox, settings, inputs).finally(() => pending.delete(key)),
  );
}

async function loadOrMake(
  key: string,
  sandbox: Sandbox,
  settings: object,
  inputs: string,
): Promise<string> {
  const path = join(cacheEntry("evalplus"), key);
  // The checksum in gzip keeps a damaged file from failing right programs.
  const cached = await readFile(path)
    .then((bytes) => gunzipSync(bytes).toString())
    .catch(() => "");
  if (cached !== "") return cached;

  const limits = { timeoutSeconds: REFERENCE_SECONDS, memoryScale: MEMORY_SCALE };
  const [run] = await runHarnessScript(sandbox, SCRIPTS, settings, [inputs], limits);
  const expected = parseLastLine(run?.value ?? "");
  if (typeof expected !== "string")
    throw new InvalidChallengeError(
      "broken-item",
      `Its reference fails on its own inputs. ${run?.message ?? ""}`,
    );
  writeAtomically(path, (partial) => writeFileSync(partial, gzipSync(expected, { level: 1 })));
  return expected;
}
