/** Gets a challenge's tests: from its bank, or from the tester and through the audit. */

import { followUp, renderPrompt } from "../../agents/prompt.js";
import { type NoCodeReason, readSuite } from "../../agents/replies/read-code.js";
import { toPublicChallenge, truncateMiddle } from "../../agents/roles/format.js";
import { TESTER_RETRY_PROMPT, testerRole, testPrompt } from "../../agents/roles/tester.js";
import { allTestsPassed } from "../../agents/strategies/attempt.js";
import type { Grader } from "../../agents/strategies/strategy.js";
import type { Challenge } from "../../challenges/challenge.js";
import type { Outcome, TranscriptStep } from "../../challenges/outcome.js";
import { fenceCode } from "../../languages/language.js";
import { languageOf } from "../../languages/languages.js";
import type { Sandbox } from "../../sandbox/sandbox.js";
import { InvalidChallengeError } from "../result.js";
import type { TaskContext } from "../task.js";
import { auditSuite, confirmPass, trustedSuite } from "./audit.js";
import { createGrader, runTests, testSource, trustedTests } from "./grader.js";

/** What an evaluation has gathered so far. It is kept even if the outcome is void or an error. */
export interface CodingNotes extends Pick<Outcome, "metrics" | "firstAttemptPassed"> {
  readonly transcript: TranscriptStep[];
}

interface AuditedGrader extends Grader {
  /** Throws `Unjudgeable` if a program's pass cannot be trusted. */
  confirm?(program: string): Promise<void>;
}

export async function prepareTests(
  challenge: Challenge,
  context: TaskContext,
  notes: CodingNotes,
): Promise<AuditedGrader> {
  const { sandbox } = context;
  const { transcript } = notes;
  const given = trustedTests(challenge);
  const tests = given ?? { suite: await requestSuite(challenge, context, transcript) };
  const suite = testSource(challenge, tests);
  if (given !== undefined || challenge.reference === undefined) {
    transcript.push({ title: "Tests", code: suite });
    if (challenge.hiddenTests)
      transcript.push({ title: "Hidden tests", code: challenge.hiddenTests });
    return createGrader(challenge, tests, sandbox);
  }

  const audit = await auditSuite(challenge, challenge.reference, suite, sandbox);
  notes.metrics = { testsWritten: audit.written, testsDisputed: audit.disputed.length };
  transcript.push(
    { title: "Reference", code: challenge.reference },
    { title: "Tests", code: suite, checks: audit.disputed },
  );
  const trusted = await trustedSuite(audit, challenge, sandbox);
  if (audit.disputed.length > 0)
    transcript.push({ title: "Tests after the audit", code: trusted, revises: "Tests" });
  return {
    ...createGrader(challenge, { suite: trusted }, sandbox),
    confirm: (program) => confirmPass(audit, challenge, program, sandbox),
  };
}

export const MAX_SUITE_TRIES = 3;

const ABSENCES: Record<NoCodeReason, string> = {
  truncated: "The answer reached the token limit before a whole suite.",
  refused: "The answer was refused or filtered.",
  "no-code": "The answer holds no tests.",
};

/** Has the tester write a suite that can judge a program, or throws `Unjudgeable`. */
export async function requestSuite(
  challenge: Challenge,
  context: TaskContext,
  transcript: TranscriptStep[],
): Promise<string> {
  let messages = testPrompt(toPublicChallenge(challenge));
  for (let tries = 1; ; tries++) {
    const reply = await context.ask(testerRole, messages);
    const reading = readSuite(reply, languageOf(challenge));
    const code = "code" in reading ? reading.code : undefined;
    const problem =
      "code" in reading
        ? await findFlaw(reading.code, challenge, context.sandbox)
        : ABSENCES[reading.absence];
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

/** Tries the suite on a stand-in, since the tester must not learn anything of the solution. */
async function findFlaw(
  suite: string,
  challenge: Challenge,
  sandbox: Sandbox,
): Promise<string | undefined> {
  const stub = languageOf(challenge).stubProgram(challenge.entryPoint);
  const result = await runTests(sandbox, challenge, { suite }, stub);
  if (result.kind !== "ran") return result.message;
  if (result.tests.length === 0) return "Every test is skipped.";
  if (!result.reachedProgram) {
    const first = result.tests.find(({ message }) => message)?.message;
    return `No test calls ${challenge.entryPoint}.${first ? `\n${first}` : ""}`;
  }
  return allTestsPassed(result) ? "The tests pass whatever the function returns." : undefined;
}
