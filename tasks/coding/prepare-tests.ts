/** Gets a challenge's tests, either from its bank or by asking the tester and auditing them. */

import { followUp, renderPrompt } from "../../agents/prompt.js";
import { type NoCodeReason, readSuite } from "../../agents/replies/read-code.js";
import { toPublicChallenge, truncateMiddle } from "../../agents/roles/format.js";
import { TESTER_RETRY_PROMPT, testerRole, testPrompt } from "../../agents/roles/tester.js";
import { allTestsPassed } from "../../agents/strategies/attempt.js";
import {
  type Attempt,
  type Grader,
  ratioMetric,
  type RatioMetrics,
} from "../../agents/strategies/strategy.js";
import { asReference, type Challenge } from "../../challenges/challenge.js";
import type { Outcome, TranscriptStep } from "../../challenges/outcome.js";
import { fenceCode } from "../../languages/language.js";
import { rejectionReason } from "../../models/model.js";
import type { Sandbox } from "../../sandbox/sandbox.js";
import { errorMessage } from "../../support/errors.js";
import { ignoreFailureAfterVerdict, InvalidChallengeError } from "../result.js";
import type { TaskContext } from "../task.js";
import { auditSuite, confirmPass, type SuiteAudit, trustedSuite } from "./audit.js";
import { createGrader, runOnStub, testSource, trustedTests } from "./grader.js";

/** What an evaluation has gathered so far. It is kept even if the outcome is void or an error. */
export interface CodingNotes extends Pick<Outcome, "metrics" | "firstAttemptPassed"> {
  readonly transcript: TranscriptStep[];
}

export interface AuditedGrader extends Grader {
  /** Under a judge: the undisputed tests that the model wrote, without the examples. */
  readonly own?: Grader;
  /** Throws `InvalidChallengeError` if a program's pass cannot be trusted. */
  confirm?(program: string): Promise<void>;
}

export async function prepareTests(
  challenge: Challenge,
  context: TaskContext,
  notes: CodingNotes,
): Promise<AuditedGrader> {
  const { sandbox } = context;
  const { transcript } = notes;
  const provided = trustedTests(challenge);
  const tests = provided ?? { suite: await requestSuite(challenge, context, transcript) };
  const suite = testSource(challenge, tests);
  if (provided !== undefined || challenge.reference === undefined) {
    transcript.push({ title: "Tests", code: suite });
    if (challenge.hiddenTests)
      transcript.push({ title: "Hidden tests", code: challenge.hiddenTests });
    return createGrader(challenge, tests, context);
  }

  transcript.push({ title: "Reference", code: challenge.reference });
  const { audit, trusted } = await runAudit(challenge, challenge.reference, suite, sandbox, notes);
  return {
    ...createGrader(challenge, { suite: trusted }, context),
    confirm: (program) => confirmPass(audit, challenge, program, sandbox),
  };
}

/**
 * Returns the tests that a strategy may see where a judge gives the verdict. If the tester is not
 * needed or fails, they are the examples alone.
 */
export async function prepareVisibleTests(
  challenge: Challenge,
  needsTester: boolean,
  context: TaskContext,
  notes: CodingNotes,
): Promise<AuditedGrader> {
  const { sandbox } = context;
  const { examples, entryPoint, reference = "" } = challenge;
  if (trustedTests(challenge)) return prepareTests(challenge, context, notes);
  try {
    if (needsTester) {
      const suite = await requestSuite(challenge, context, notes.transcript);
      const { audit, trusted } = await runAudit(challenge, reference, suite, sandbox, notes);
      const own = createGrader(challenge, { suite: audit.undisputed ?? "" }, context);
      return { ...createGrader(challenge, { suite: trusted }, context), own };
    }
  } catch (error) {
    if (!(error instanceof InvalidChallengeError) && rejectionReason(error) === undefined)
      throw error;
    notes.transcript.push({ title: "The examples serve as the tests", text: errorMessage(error) });
  }
  const cases =
    examples.length > 0 ? examples : [{ call: `callable(${entryPoint})`, expected: "True" }];
  return createGrader(challenge, { cases }, context);
}

async function runAudit(
  challenge: Challenge,
  reference: string,
  suite: string,
  sandbox: Sandbox,
  notes: CodingNotes,
): Promise<{ audit: SuiteAudit; trusted: string }> {
  const audit = await auditSuite(asReference(challenge), reference, suite, sandbox);
  notes.metrics = { testsWritten: audit.written, testsDisputed: audit.disputed.length };
  notes.transcript.push({ title: "Tests", code: suite, checks: audit.disputed });
  const trusted = await trustedSuite(audit, asReference(challenge), sandbox);
  if (audit.disputed.length > 0)
    notes.transcript.push({ title: "Tests after the audit", code: trusted, revises: "Tests" });
  return { audit, trusted };
}

/**
 * Measures the model's own tests against the judge. `wrongProgramsCaught` counts the first attempt
 * alone, since later ones were fitted to those tests.
 */
export async function testWritingRatios(
  tests: AuditedGrader,
  first: Attempt,
  final: Attempt,
): Promise<RatioMetrics> {
  if (tests.own === undefined) return {};
  const isWrong = ({ result }: Attempt): boolean =>
    result?.kind === "ran" && !allTestsPassed(result);
  const passes = async (grader: Grader, { program }: Attempt): Promise<boolean> =>
    program !== undefined && allTestsPassed(await ignoreFailureAfterVerdict(grader.run(program)));
  return {
    ...(isWrong(first) && {
      wrongProgramsCaught: ratioMetric(!(await passes(tests.own, first)), 1),
    }),
    ...((await passes(tests, final)) && { wrongDespiteOwnTests: ratioMetric(isWrong(final), 1) }),
  };
}

/**
 * Returns the fixer's corrected suite, unless the challenge has trusted tests. A suite that tests
 * nothing is refused, so that a program cannot pass by having its tests removed.
 */
export async function reviseTests(
  challenge: Challenge,
  suite: string | undefined,
  context: TaskContext,
): Promise<{ tests?: Grader; step: TranscriptStep } | undefined> {
  if (suite === undefined || trustedTests(challenge)) return undefined;
  const problem = await findSuiteProblem(suite, challenge, context.sandbox);
  return problem === undefined
    ? {
        tests: createGrader(challenge, { suite }, context),
        step: { title: "The fixer's tests", code: suite, revises: "Tests" },
      }
    : { step: { title: "Rejected tests of the fixer", text: problem, code: suite } };
}

export const MAX_SUITE_TRIES = 3;

const NO_CODE_MESSAGES: Record<NoCodeReason, string> = {
  truncated: "The answer reached the token limit before a whole suite.",
  refused: "The answer was refused or filtered.",
  "no-code": "The answer holds no tests.",
};

/** Asks the tester for a usable suite. Throws `InvalidChallengeError` if every try fails. */
export async function requestSuite(
  challenge: Challenge,
  context: TaskContext,
  transcript: TranscriptStep[],
): Promise<string> {
  let messages = testPrompt(toPublicChallenge(challenge));
  for (let tries = 1; ; tries++) {
    const reply = await context.ask(testerRole, messages);
    const parsed = readSuite(reply);
    const code = "code" in parsed ? parsed.code : undefined;
    const problem =
      "code" in parsed
        ? await findSuiteProblem(parsed.code, challenge, context.sandbox)
        : NO_CODE_MESSAGES[parsed.absence];
    if (problem === undefined) return code ?? "";

    transcript.push({ title: `Rejected suite ${tries}`, text: problem, code });
    if (tries === MAX_SUITE_TRIES) {
      const remedy = reply.finish === "length" ? " Raise --max-tokens." : "";
      throw new InvalidChallengeError(
        "no-suite",
        `The tester gave no usable suite. ${problem}${remedy}`,
      );
    }
    messages = followUp(
      messages,
      code === undefined ? truncateMiddle(reply.text, 1000) : fenceCode(code),
      renderPrompt(TESTER_RETRY_PROMPT, { problem: truncateMiddle(problem, 2000) }),
    );
  }
}

/**
 * Returns why a suite is unusable, if it is. Runs it on a stub, so that the tester learns nothing
 * about the solution.
 */
async function findSuiteProblem(
  suite: string,
  challenge: Challenge,
  sandbox: Sandbox,
): Promise<string | undefined> {
  const result = await runOnStub(sandbox, challenge, { suite });
  if (result.kind !== "ran") return result.message;
  if (result.tests.length === 0) return "Every test is skipped.";
  if (!result.reachedProgram) {
    const first = result.tests.find(({ message }) => message)?.message;
    return `No test calls ${challenge.entryPoint}.${first ? `\n${first}` : ""}`;
  }
  return allTestsPassed(result) ? "The tests pass whatever the function returns." : undefined;
}
