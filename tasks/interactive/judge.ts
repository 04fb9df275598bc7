import { languageOf } from "../../languages/languages.js";
import {
  type CppBuild,
  type JobResult,
  runOrThrow,
  type Sandbox,
  type TestResult,
} from "../../sandbox/sandbox.js";
import { InvalidChallengeError } from "../result.js";
import { testlibLinkOf } from "./case-files.js";
import { cpuLimitMs, type InteractiveProblem } from "./problem.js";
import { testlibIncludes } from "../testlib.js";

export const INTERACTION_FAILURES = ["CE", "IDLE", "TLE", "MLE", "RE", "PE", "QLE", "WA"] as const;
/** The failures that reflect how a program interacts, rather than its algorithm. */
export const PROTOCOL_FAILURES: readonly string[] = ["PE", "QLE", "IDLE"];

export interface InteractionResult {
  readonly verdict: (typeof INTERACTION_FAILURES)[number] | "truncated" | "OK";
  /** Contains only what the program itself saw or did, so it is safe to show to the model. */
  readonly message: string;
}

/**
 * Runs the program on each case, and returns the verdict of the first failure, or OK. With
 * `trustJudge`, the program is blamed for a judge that crashes or hangs.
 */
export async function judgeInteractiveProgram(
  sandbox: Sandbox,
  problem: InteractiveProblem,
  program: string,
  language?: string,
  trustJudge = false,
): Promise<InteractionResult> {
  const cpuMs = cpuLimitMs(problem, language);
  const { build } = languageOf({ language });
  const judgeBuild = await interactorBuild(problem);
  for (const [index, testCase] of problem.cases.entries()) {
    const result = await runOrThrow(sandbox, {
      kind: "dialogue",
      program,
      judge: problem.interactor,
      case: testCase,
      build,
      judgeBuild,
      timeoutSeconds: cpuMs / 1000,
    });
    const { verdict, message } = judgeCase(result, cpuMs, problem, trustJudge);
    if (verdict === "OK") continue;
    const exchange =
      result.kind === "ran" && result.stdout ? `\nThe dialogue began:\n${result.stdout}` : "";
    return { verdict, message: `Case ${index + 1}: ${message}${exchange}`.trimEnd() };
  }
  return { verdict: "OK", message: `It passed all ${problem.cases.length} cases.` };
}

/** Throws unless an interactor in C++ builds, so that no model is paid for a broken problem. */
export async function checkInteractorBuilds(
  sandbox: Sandbox,
  problem: InteractiveProblem,
): Promise<void> {
  const result = await runOrThrow(sandbox, {
    kind: "stdin",
    program: problem.interactor,
    build: await interactorBuild(problem),
    inputs: [],
  });
  if (result.kind !== "ran") throw brokenJudge(result.message);
}

async function interactorBuild(problem: InteractiveProblem): Promise<CppBuild | undefined> {
  return (
    problem.interactorLanguage && {
      language: "cpp",
      includes: await testlibIncludes(testlibLinkOf(problem)),
    }
  );
}

/** Returns the first verdict that applies. Throws if the judge, not the program, is at fault. */
function judgeCase(
  result: JobResult,
  cpuMs: number,
  { memoryMb, interactorLanguage }: InteractiveProblem,
  trustJudge: boolean,
): InteractionResult {
  if (result.kind === "program-unloadable") return { verdict: "CE", message: result.message };
  if (result.kind !== "ran") throw brokenJudge(result.message);
  const [program, judge] = ["program", "judge"].map((name) =>
    result.tests.find((test) => test.name === name),
  );
  const judgeFailed = judge !== undefined && judge.status !== "passed";
  if (judgeFailed && !trustJudge) throw brokenJudge(judge.message ?? "");
  if (program === undefined) {
    if (judgeFailed) return blameForJudge(judge);
    throw brokenJudge("It stopped the dialogue.");
  }

  if (program.status === "timeout") {
    return wasIdle(program, cpuMs)
      ? { verdict: "IDLE", message: "It waited until its time was up. Was each line flushed?" }
      : { verdict: "TLE", message: "It did not finish within the time limit." };
  }
  if (program.status === "memory" || (result.peakBytes ?? 0) > memoryMb * 2 ** 20)
    return { verdict: "MLE", message: `It needed more than ${memoryMb} MB.` };
  if (program.status !== "passed") return { verdict: "RE", message: program.message ?? "" };
  if (trustJudge && judge && ![0, 1, 2].includes(judge.exitCode ?? -1)) return blameForJudge(judge);
  if (judge?.exitCode === 2)
    return { verdict: "PE", message: "It broke the protocol, or ended without an answer." };

  const [queries, limit] = ["queries", "query_limit"].map((name) =>
    lastCount(judge?.value ?? "", name),
  );
  const hasCounts = queries !== undefined && limit !== undefined;
  // The published interactors were written for a harness that takes the counts as optional.
  if (!hasCounts && interactorLanguage === undefined)
    throw brokenJudge("It did not log queries= and query_limit=.");
  if (judge?.exitCode !== 0 && judge?.exitCode !== 1)
    throw brokenJudge(`It exited with ${String(judge?.exitCode)}.`);
  if (hasCounts && queries > limit)
    return { verdict: "QLE", message: `It made ${queries} queries, and ${limit} are allowed.` };
  return judge.exitCode === 0
    ? { verdict: "OK", message: "" }
    : { verdict: "WA", message: "Its answer is wrong." };
}

function blameForJudge({ status }: TestResult): InteractionResult {
  return status === "timeout"
    ? { verdict: "IDLE", message: "The judge ran out of time before the dialogue was over." }
    : { verdict: "RE", message: "The judge crashed on its output." };
}

function wasIdle({ ms: cpu, idleMs = 0 }: TestResult, limitMs: number): boolean {
  const wall = cpu + idleMs;
  return cpu <= Math.min(100, limitMs / 10) || (wall >= 1000 && cpu / wall <= 0.05);
}

function lastCount(log: string, name: string): number | undefined {
  const count = [...log.matchAll(new RegExp(String.raw`\b${name}\s*=\s*(\d+)`, "g"))].at(-1)?.[1];
  return count === undefined ? undefined : Number(count);
}

function brokenJudge(cause: string): InvalidChallengeError {
  return new InvalidChallengeError("broken-judge", `The interactor does not work. ${cause}`);
}
