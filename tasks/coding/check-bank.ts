/** Finds a bank's challenges that cannot grade correctly, before any model calls are paid for. */

import PQueue from "p-queue";
import { allTestsPassed } from "../../agents/strategies/attempt.js";
import type { Challenge } from "../../challenges/challenge.js";
import { loadablePrelude } from "../../languages/python/tests.js";
import { runOrThrow, type Sandbox } from "../../sandbox/sandbox.js";
import {
  checkPythonSource,
  missingModuleName,
  missingPackagesProblem,
  type SourcePart,
} from "../scripts.js";
import { referenceOrStub, runTests, testSource, trustedTests } from "./grader.js";
import { toTranscriptChecks } from "./verdict.js";

export interface BankProblem {
  readonly reason: string;
  readonly explanation: string;
  /** Only the reference may be at fault, so programs can still be graded on the tests. */
  readonly isReferenceFault?: boolean;
}

const FAILING_REFERENCE = "failing-reference";

/**
 * Marks challenges that cannot run as excluded. A challenge whose reference fails its tests is
 * kept, with a caution.
 */
export function checkBank(bank: readonly Challenge[], sandbox: Sandbox): Promise<Challenge[]> {
  const check = async (challenge: Challenge): Promise<Challenge> => {
    const problem = await findBankProblem(challenge, sandbox);
    if (problem === undefined) return challenge;
    const { reason, explanation } = problem;
    const key = reason === FAILING_REFERENCE ? "caution" : "excluded";
    return { ...challenge, [key]: { reason, explanation } };
  };
  return new PQueue({ concurrency: 64 }).addAll(bank.map((challenge) => () => check(challenge)));
}

/**
 * Runs the tests on the reference, or on a stub if there is none, and returns any problem found.
 */
export async function findBankProblem(
  challenge: Challenge,
  sandbox: Sandbox,
): Promise<BankProblem | undefined> {
  const { entryPoint: entry, prelude = "", hiddenTests, reference, judge } = challenge;
  const tests = trustedTests(challenge);
  const suites: SourcePart[] = [
    ...(tests ? [{ name: "tests", source: testSource(challenge, tests), entry }] : []),
    ...(hiddenTests === undefined ? [] : [{ name: "hidden tests", source: hiddenTests, entry }]),
  ];
  const judgeParts: Record<string, string> = judge
    ? { reference: reference ?? "", "brute force": judge.brute, inputs: judge.inputs }
    : {};
  const testsProblem = await checkPythonSource(sandbox, [
    { name: "prelude", source: loadablePrelude(prelude) },
    ...Object.entries(judgeParts).map(([name, source]) => ({ name, source })),
    ...suites,
  ]);
  if (testsProblem) return testsProblem;
  if (prelude !== "") {
    const result = await runOrThrow(sandbox, { kind: "calls", program: "", prelude, calls: [] });
    if (result.kind !== "ran") return broken(`Its prelude cannot be loaded. ${result.message}`);
  }
  for (const suite of suites) {
    const problem = await checkSuite(challenge, suite, sandbox);
    if (problem) return problem;
  }
  if (judge || !reference?.includes("import")) return undefined;
  const problem = await checkPythonSource(sandbox, [{ name: "reference", source: reference }]);
  return problem && { ...problem, isReferenceFault: true };
}

async function checkSuite(
  challenge: Challenge,
  { name, source }: SourcePart,
  sandbox: Sandbox,
): Promise<BankProblem | undefined> {
  const { reference, entryPoint } = challenge;
  const result = await runTests(sandbox, challenge, { suite: source }, referenceOrStub(challenge));
  if (result.kind === "suite-unloadable" && result.exception === "SuiteError")
    return broken(result.message);
  if (result.kind === "ran" && result.tests.length === 0) return broken("Every test is skipped.");
  if (result.kind === "ran" && allTestsPassed(result))
    return result.reachedProgram || reference ? undefined : broken(`No test calls ${entryPoint}.`);

  const failures = toTranscriptChecks(result).filter(({ status }) => status !== "passed");
  const missing = failures.flatMap(({ message }) => missingModuleName(message) ?? []);
  const isReferenceFault = reference !== undefined;
  if (missing.length > 0)
    return { ...missingPackagesProblem([...new Set(missing)]), isReferenceFault };
  if (!isReferenceFault) return undefined;
  const wrong = failures.find(({ status }) => status !== "timeout" && status !== "memory");
  const explanation = wrong
    ? `Its reference fails its own ${name} (${firstLine(wrong.message)}). Fix the reference or the test.`
    : `Its reference runs out of time or memory on its own ${name}. Raise --timeout or memoryMiB.`;
  return { reason: FAILING_REFERENCE, explanation, isReferenceFault };
}

function broken(explanation: string): BankProblem {
  return { reason: "broken-item", explanation: firstLine(explanation) };
}

function firstLine(message = ""): string {
  return message.split("\n", 1).join("").slice(0, 200);
}
