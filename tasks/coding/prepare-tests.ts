import type { VisibleTests } from "../../agents/strategies/strategy.js";
import type { Challenge } from "../../concepts/challenge.js";
import type { Outcome, Step } from "../../concepts/outcome.js";
import type { TaskContext } from "../task.js";
import { auditSuite, confirmPass, trustedSuite } from "./audit.js";
import { makeGrader } from "./grader.js";
import { writeSuite } from "./write-suite.js";

/** What an evaluation has gathered so far. It is kept even if the outcome is void or an error. */
export interface Notes extends Pick<Outcome, "metrics" | "firstAttemptPassed"> {
  readonly transcript: Step[];
}

interface Tests extends VisibleTests {
  /** Throws `Unjudgeable` if a program's pass cannot be trusted. */
  confirm?(program: string): Promise<void>;
}

export async function prepareTests(
  challenge: Challenge,
  context: TaskContext,
  notes: Notes,
): Promise<Tests> {
  const { sandbox } = context;
  const { transcript } = notes;
  const suite = challenge.tests ?? (await writeSuite(challenge, context, transcript));
  if (challenge.tests !== undefined || challenge.reference === undefined) {
    transcript.push({ title: "Tests", code: suite });
    if (challenge.hiddenTests)
      transcript.push({ title: "Hidden tests", code: challenge.hiddenTests });
    return makeGrader(challenge, suite, sandbox);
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
    ...makeGrader(challenge, trusted, sandbox),
    confirm: (program) => confirmPass(audit, challenge, program, sandbox),
  };
}
