/** Finds a bank's challenges that cannot grade correctly, before any model calls are paid for. */

import PQueue from "p-queue";
import { allTestsPassed } from "../../agents/strategies/attempt.js";
import type { Challenge } from "../../challenges/challenge.js";
import { requireLanguages } from "../../languages/languages.js";
import { loadablePrelude } from "../../languages/python/tests.js";
import { runOrThrow, type Sandbox } from "../../sandbox/sandbox.js";
import {
  checkPythonSource,
  missingModuleName,
  missingPackagesProblem,
  type SourcePart,
} from "../scripts.js";
import {
  type BankProblem,
  brokenItem,
  FAILING_REFERENCE,
  failingReference,
} from "./bank-problem.js";
import { findHarnessProblem } from "./check-harness.js";
import { runOnReferenceOrStub, testSource, trustedTests } from "./grader.js";
import { toTranscriptChecks } from "./verdict.js";

/**
 * Marks challenges that cannot run as excluded. A challenge whose reference fails its tests is
 * kept, with a caution.
 */
export async function checkBank(
  bank: readonly Challenge[],
  sandbox: Sandbox,
): Promise<Challenge[]> {
  await requireLanguages(sandbox, languagesOf(bank));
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
  const { entryPoint: entry, hiddenTests, reference, judge, harness, excluded } = challenge;
  if (excluded) return excluded;
  if (harness) return findHarnessProblem(challenge, harness, sandbox);
  const prelude = challenge.language ? "" : (challenge.prelude ?? "");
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
    if (result.kind !== "ran") return brokenItem(`Its prelude cannot be loaded. ${result.message}`);
  }
  for (const suite of suites) {
    const problem = await checkSuite(challenge, suite, sandbox);
    if (problem) return problem;
  }
  if (judge || challenge.referenceLanguage || !reference?.includes("import")) return undefined;
  const problem = await checkPythonSource(sandbox, [{ name: "reference", source: reference }]);
  return problem && { ...problem, isReferenceFault: true };
}

async function checkSuite(
  challenge: Challenge,
  { name, source }: SourcePart,
  sandbox: Sandbox,
): Promise<BankProblem | undefined> {
  const { reference, entryPoint } = challenge;
  const result = await runOnReferenceOrStub(sandbox, challenge, { suite: source });
  if (result.kind === "suite-unloadable" && result.exception === "SuiteError")
    return brokenItem(result.message);
  if (result.kind === "ran" && result.tests.length === 0)
    return brokenItem("Every test is skipped.");
  if (result.kind === "ran" && allTestsPassed(result))
    return result.reachedProgram || reference
      ? undefined
      : brokenItem(`No test calls ${entryPoint}.`);

  const failures = toTranscriptChecks(result).filter(({ status }) => status !== "passed");
  const missing = failures.flatMap(({ message }) => missingModuleName(message) ?? []);
  const isReferenceFault = reference !== undefined;
  if (missing.length > 0)
    return { ...missingPackagesProblem([...new Set(missing)]), isReferenceFault };
  if (!isReferenceFault) return undefined;
  return failingReference(failures, name);
}

/** Returns the languages that grading the bank needs. */
export function languagesOf(bank: readonly Challenge[]): (string | undefined)[] {
  return bank.flatMap(({ language, harness }) => [
    language,
    harness?.kind === "io" ? harness.checker?.language : undefined,
  ]);
}
