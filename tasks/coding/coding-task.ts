import { problemOf, quoteProblem } from "../../agents/roles/quote.js";
import { passes } from "../../agents/strategies/attempt.js";
import type { Attempt, Strategy, VisibleTests } from "../../agents/strategies/strategy.js";
import type { Challenge } from "../../concepts/challenge.js";
import { type Outcome, type Step, unscored } from "../../concepts/outcome.js";
import type { Assignment, Task, TaskContext } from "../task.js";
import { analyse, ANALYSTS } from "./analyse.js";
import { auditSuite, confirmPass, trustedSuite } from "./audit.js";
import type { DesignOptions } from "./design-challenge.js";
import { makeGrader } from "./grader.js";
import { attemptStep, judge } from "./judge.js";
import { bankSource, designerSource, proceduralSource, type Source } from "./sources.js";
import { Unjudgeable } from "./unjudgeable.js";
import { writeSuite } from "./write-suite.js";

export interface CodingOptions extends DesignOptions {
  readonly challenges: "designer" | "procedural" | readonly Challenge[];
  readonly strategy: Strategy;
}

/** What an evaluation has gathered so far. It is kept even if the outcome is void. */
interface Notes extends Pick<Outcome, "metrics"> {
  readonly transcript: Step[];
}

interface Tests extends VisibleTests {
  /** Throws `Unjudgeable` if a program's pass cannot be trusted. */
  confirm?(program: string): Promise<void>;
}

/** Write a function from its description. */
export function codingTask({ challenges, strategy, ...design }: CodingOptions): Task {
  const source =
    typeof challenges === "string"
      ? { designer: designerSource(design), procedural: proceduralSource }[challenges]
      : bankSource(challenges);
  const { designer, tester } = source.calls;
  return {
    name: "coding",
    roles: [...source.roles, ...strategy.roles, ...ANALYSTS],
    items: source.items,
    calls: {
      designer,
      model: [tester[0] + strategy.calls[0], tester[1] + strategy.calls[1]],
      analyst: [1, ANALYSTS.length],
    },
    evaluate: (assignment, context) => evaluate(source, strategy, assignment, context),
  };
}

async function evaluate(
  source: Source,
  strategy: Strategy,
  assignment: Assignment,
  context: TaskContext,
): Promise<Outcome> {
  const notes: Notes = { transcript: [] };
  const { transcript } = notes;
  let challenge: Challenge | undefined;
  try {
    challenge = await source.pose(assignment, context, transcript);
    context.claimTitle(challenge.title);
    const text = quoteProblem(challenge).replace(/^## Challenge\s+/, "");
    transcript.push({ title: "Challenge", text });
    return await solveAndJudge(challenge, strategy, assignment.analyse, context, notes);
  } catch (error) {
    if (!(error instanceof Unjudgeable)) throw error;
    return {
      ...unscored("void"),
      attemptsAllowed: strategy.attemptsAllowed,
      challenge: challenge?.id ?? "",
      title: challenge?.title ?? "",
      reason: error.reason,
      explanation: error.message,
      ...notes,
    };
  }
}

async function solveAndJudge(
  challenge: Challenge,
  strategy: Strategy,
  withAnalysts: boolean,
  context: TaskContext,
  notes: Notes,
): Promise<Outcome> {
  const { ask, sandbox, random } = context;
  const { transcript } = notes;
  const problem = problemOf(challenge);

  // The tests and the first solution are written at the same time, neither seeing the other.
  const testing = prepareTests(challenge, context, notes);
  const solving = strategy.solve(problem, { ask, sandbox, random, tests: () => testing });
  await Promise.allSettled([testing, solving]);
  const [tests, { submitted, trace, attemptsUsed, fixerRan }] = [await testing, await solving];

  const graded = async (attempt: Attempt): Promise<Attempt> => ({
    ...attempt,
    result: attempt.program === undefined ? undefined : await tests.run(attempt.program),
  });
  const final = await graded(submitted);
  const first = await graded(trace[0] ?? submitted);
  transcript.push(...trace.map((attempt) => attemptStep(attempt === submitted ? final : attempt)));

  const judgement = judge(final);
  if (judgement.verdict === "passed") await tests.confirm?.(final.program ?? "");
  const findings = withAnalysts ? await analyse(problem, tests.source, final, context) : undefined;
  return {
    ...judgement,
    attempts: attemptsUsed,
    attemptsAllowed: strategy.attemptsAllowed,
    fixerRan,
    firstAttemptPassed: passes(first.result),
    challenge: challenge.id,
    title: challenge.title,
    metrics: notes.metrics,
    labels: findings ? { ...judgement.labels, ...findings.labels } : judgement.labels,
    transcript: [...transcript, ...(findings?.steps ?? [])],
    posed: { ...challenge, tests: tests.source },
  };
}

async function prepareTests(
  challenge: Challenge,
  context: TaskContext,
  notes: Notes,
): Promise<Tests> {
  const { sandbox } = context;
  const { transcript } = notes;
  const suite = challenge.tests ?? (await writeSuite(challenge, context, transcript));
  if (challenge.tests !== undefined || challenge.reference === undefined) {
    transcript.push({ title: "Tests", code: suite });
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
