/** Builds an item from a challenge, using the mutant of its reference nearest to passing. */

import { z } from "zod";
import { formatChallenge } from "../../agents/roles/format.js";
import type { Challenge } from "../../challenges/challenge.js";
import type { Sandbox } from "../../sandbox/sandbox.js";
import type { DesignRejection } from "../design-loop.js";
import { callFunctions, parseLiteralCalls } from "../functions/call-function.js";
import { runJsonScript, runScript } from "../scripts.js";
import { type RefuteItem, subtletyScore } from "./item.js";
import { judgeInput } from "./judge.js";
import { solutionOutputsMatch, toSolutionOutput } from "./run-solution.js";

const MAX_MUTANTS = 32;
const MIN_PASS_RATE = 1 / 3;
const CALL_OPTIONS = { seconds: 1, steps: 20_000, json: true, continueAfterTimeouts: true };

/** A validator, and test inputs as JSON lists. */
export interface ValidatorAndTests {
  readonly validator: string;
  readonly tests: readonly string[];
}

export async function buildRefuteItem(
  sandbox: Sandbox,
  challenge: Challenge,
  { validator, tests }: ValidatorAndTests,
): Promise<RefuteItem | DesignRejection> {
  const { id, title, concepts, difficulty, entryPoint, reference = "" } = challenge;
  const statement = formatChallenge(challenge);
  const { calls } = await parseLiteralCalls(
    sandbox,
    challenge.examples.map(({ call }) => call).join("\n"),
    entryPoint,
  );
  const examples = calls.flatMap(({ json }) => json ?? []);
  const canWithhold = examples.length === challenge.examples.length;
  const inputs = [...examples, ...tests];

  const validations = await runScript(sandbox, validator, inputs, {});
  const rejected = validations.findIndex(({ status }) => status !== "passed");
  if (rejected >= 0) {
    const problem = `The validator rejects ${inputs[rejected] ?? ""}: ${validations[rejected]?.message ?? ""}`;
    return { problem, code: validator };
  }

  const request = { source: reference, count: MAX_MUTANTS };
  const [mutants = []] = await runJsonScript(
    sandbox,
    "refute/python/mutants.py",
    [request],
    z.string().array(),
  );
  const results = await callFunctions(sandbox, [reference, ...mutants], inputs, {
    ...CALL_OPTIONS,
    entryPoint,
  });
  const [expected = [], ...mutantOutputs] = results.map((all) =>
    all.map((each) => toSolutionOutput(each, statement)),
  );
  const candidates = mutantOutputs.flatMap((answers, m) => {
    const fails = expected.map(
      (each, i) =>
        each.kind === "answer" &&
        answers[i] !== undefined &&
        !solutionOutputsMatch(each, answers[i]),
    );
    const witness = inputs.find((_, i) => fails[i] && answers[i]?.kind === "answer");
    const testsPassed = fails.filter((failed) => !failed).length;
    // An example that the mutant fails would reveal the bug, so it is withheld. Mutants that pass
    // every example are preferred.
    const kept = challenge.examples.filter((_, i) => !canWithhold || !fails[i]);
    const passesExamples = !fails.slice(0, examples.length).includes(true);
    const isSubtle = canWithhold && kept.length > 0 && testsPassed >= MIN_PASS_RATE * inputs.length;
    if (witness === undefined || !(passesExamples || isSubtle)) return [];
    const score = subtletyScore({ testsPassed }) + Number(passesExamples) * inputs.length;
    const example = inputs[fails.indexOf(false)] ?? "";
    return { incorrect: mutants[m] ?? "", witness, score, kept, example };
  });
  const [best] = candidates.sort((a, b) => b.score - a.score);
  if (best === undefined)
    return {
      problem:
        "No small slip in a solution passes some of the tests and fails another. Test more edge cases.",
    };

  const item: RefuteItem = {
    ...{ id, title, concepts, difficulty, entryPoint, reference, validator },
    statement: formatChallenge({ ...challenge, examples: best.kept }).replace(
      /^## Challenge\s+/,
      "",
    ),
    incorrect: best.incorrect,
    witness: best.witness,
    example: { input: best.example },
  };
  const { verdict } = await judgeInput(sandbox, item, best.witness);
  return verdict === "refuted"
    ? item
    : { problem: "The solution does not always give the same result." };
}
