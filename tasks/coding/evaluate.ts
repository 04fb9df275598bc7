import { formatChallenge, toPublicChallenge } from "../../agents/roles/format.js";
import type { AskModel } from "../../agents/roles/role.js";
import { allTestsPassed } from "../../agents/strategies/attempt.js";
import type { Attempt, Strategy, StrategyResult } from "../../agents/strategies/strategy.js";
import type { Challenge } from "../../challenges/challenge.js";
import type { Outcome, TranscriptStep } from "../../challenges/outcome.js";
import { ModelError, rejectionReason } from "../../models/model.js";
import type { JobResult } from "../../sandbox/sandbox.js";
import { errorMessage } from "../../support/errors.js";
import { InvalidChallengeError, resultFromError } from "../result.js";
import type { Assignment, TaskContext } from "../task.js";
import { runAnalysts } from "./analysts.js";
import { AttemptLog } from "./attempt-log.js";
import type { ChallengeSource, PosedChallenge } from "./challenge-sources.js";
import { judgeCodeSteps } from "./judge/design-judge.js";
import type { Judge, Judgement } from "./judge/judge.js";
import {
  type CodingNotes,
  prepareTests,
  prepareVisibleTests,
  reviseTests,
  testWritingRatios,
} from "./prepare-tests.js";
import { passAtKMetrics } from "./samples.js";
import { simulatedSolver } from "./simulated-solver.js";
import { isGradedOnPrivateTests, withoutSplit } from "./split-cases.js";
import { createTestAccess, type TestAccess } from "./test-access.js";
import { toTranscriptStep, verdictForAttempt } from "./verdict.js";

export interface EvaluationOptions {
  /** How many times the challenge is solved. */
  readonly samples?: number;
  readonly analyzesEveryFailure?: boolean;
}

/** Gets a challenge, has the strategy solve it, and grades the submitted program. */
export async function evaluateCoding(
  source: ChallengeSource,
  strategy: Strategy,
  assignment: Assignment,
  context: TaskContext,
  options: EvaluationOptions = {},
): Promise<Outcome> {
  const notes: CodingNotes = { transcript: [] };
  const { transcript } = notes;
  let challenge: Challenge | undefined;
  try {
    const posed = await source.getChallenge(assignment, context, transcript);
    challenge = posed.challenge;
    context.claimTitle(challenge.title);
    const text = formatChallenge(challenge).replace(/^## Challenge\s+/, "");
    transcript.push({ title: "Challenge", text }, ...(posed.judge ? judgeSteps(posed.judge) : []));
    return await solveAndGrade(
      posed,
      strategy,
      { ...options, analyse: assignment.analyse },
      context,
      notes,
    );
  } catch (error) {
    return {
      ...resultFromError(error),
      attemptsAllowed: strategy.attemptsAllowed,
      challenge: challenge?.id ?? assignment.item ?? "",
      title: challenge?.title ?? "",
      ...notes,
    };
  }
}

async function solveAndGrade(
  { challenge, judge }: PosedChallenge,
  strategy: Strategy,
  { analyse, samples = 1, analyzesEveryFailure }: EvaluationOptions & { analyse: boolean },
  context: TaskContext,
  notes: CodingNotes,
): Promise<Outcome> {
  const { sandbox, random } = context;
  const problem = toPublicChallenge(challenge);
  const objection = strategy.objection?.(problem);
  if (objection !== undefined) throw new InvalidChallengeError("unfit-for-strategy", objection);

  const used = { calls: 0, tests: false, closed: false };
  const log = new AttemptLog(problem);
  const askModel: AskModel = (role, messages) =>
    context.ask(role, messages, simulatedSolver(challenge, messages));
  const ask: AskModel = (role, messages) => {
    if (used.closed) throw new Error("A strategy cannot ask a model once it has answered.");
    used.calls += 1;
    return askModel(role, messages).then((reply) => {
      log.add({ role: role.name, reply });
      return reply;
    });
  };
  // The tests and the first solution are written at the same time, neither seeing the other.
  const pendingTests = judge
    ? prepareVisibleTests(challenge, strategy.sees !== "nothing", context, notes)
    : prepareTests(challenge, context, notes);
  const pendingAccess = pendingTests.then((tests) =>
    createTestAccess(challenge, tests, strategy.sees, context, judge),
  );
  const solving = strategy.solve(problem, {
    ...{ ask, sandbox, random },
    async tests() {
      used.tests = true;
      const visible = await (await pendingAccess).visible();
      const run = async (program: string): Promise<JobResult> => {
        const result = await visible.run(program);
        log.add({ program, result });
        return result;
      };
      return { source: visible.source, run };
    },
  });
  await Promise.allSettled([pendingAccess, solving]);
  used.closed = true;
  const [tests, testAccess] = [await pendingTests, await pendingAccess];
  const solution = await solving.catch((error: unknown) =>
    recoverLastAttempt(error, log.attempts(), strategy, testAccess, notes),
  );

  const { submitted, trace, stop } = solution;
  const graded = async (attempt: Attempt, grade = testAccess.grade): Promise<Attempt> => ({
    ...attempt,
    result: attempt.program === undefined ? undefined : await grade(attempt.program),
  });
  const byJudge = judge && (await judgeSubmission(judge, solution, notes));
  const revision = judge ? undefined : await reviseTests(challenge, solution.revisedTests, context);
  const revised = revision?.tests;
  const final = await graded(submitted, revised && ((program) => revised.run(program)));
  const first = await graded(trace[0] ?? submitted);
  notes.transcript.push(...traceSteps(solution, final), ...(revision ? [revision.step] : []));
  const { result, ...details } = byJudge ?? { result: undefined };
  const judgement = { ...verdictForAttempt(final), ...details };
  if (!allTestsPassed(first.result)) notes.firstAttemptPassed = false;
  if (judgement.verdict === "passed") await tests.confirm?.(final.program ?? "");

  const sampled = await passAtKMetrics(judgement.verdict === "passed", samples, notes.transcript, {
    ...{ problem, strategy, testAccess, sandbox, random },
    ask: askModel,
  });
  const extra = await solution.assess?.(testAccess);
  const ratios = { ...(await testWritingRatios(tests, first, final)), ...extra?.ratios };
  const usage = extra && {
    strategyCalls: used.calls,
    sawGradingTests: Number(
      (used.tests && !judge && !isGradedOnPrivateTests(challenge)) ||
        challenge.shownTests !== undefined,
    ),
  };
  // The analysts run after the verdict. They see a judge's counterexample, but no hidden tests.
  const findings = analyse
    ? await runAnalysts(
        problem,
        (revised ?? tests).source,
        (judge ?? revised) ? final : await graded(submitted, (source) => tests.run(source)),
        context,
        analyzesEveryFailure ? trace.filter((attempt) => attempt !== submitted) : [],
      )
    : undefined;
  const labels = { ...judgement.labels, ...findings?.labels, ...(stop && { stop: [stop] }) };
  const unreadReplies = (extra?.metrics?.unreadReplies ?? 0) + (findings?.unread ?? 0);
  const metrics = {
    ...sampled,
    ...notes.metrics,
    ...usage,
    ...extra?.metrics,
    ...(unreadReplies > 0 && { unreadReplies }),
  };
  return {
    ...judgement,
    ...extra,
    attempts: solution.attemptsUsed,
    attemptsAllowed: strategy.attemptsAllowed,
    fixerRan: solution.fixerRan,
    firstAttemptPassed: allTestsPassed(first.result),
    challenge: challenge.id,
    title: challenge.title,
    rating: challenge.rating,
    metrics: Object.keys(metrics).length > 0 ? metrics : undefined,
    ratios: Object.keys(ratios).length > 0 ? ratios : undefined,
    labels: Object.keys(labels).length > 0 ? labels : undefined,
    transcript: [...notes.transcript, ...(findings?.steps ?? [])],
    posed: challenge.harness
      ? withoutSplit(challenge)
      : { ...challenge, cases: undefined, tests: (revised ?? tests).source },
  };
}

/**
 * Handles a strategy's error. If a later request was refused, for example on context overflow,
 * submits the last attempt. Otherwise records the attempts in the transcript and rethrows.
 */
async function recoverLastAttempt(
  error: unknown,
  trace: readonly Attempt[],
  { attemptsAllowed }: Strategy,
  testAccess: TestAccess,
  notes: CodingNotes,
): Promise<StrategyResult> {
  const [first, last, stop] = [trace[0], trace.at(-1), rejectionReason(error)];
  if (first === undefined || last === undefined) throw error;
  if (stop === undefined) {
    notes.transcript.push(...trace.map(toTranscriptStep));
    if (error instanceof ModelError)
      notes.firstAttemptPassed = (await testAccess.judge(first.program)).passed;
    throw error;
  }
  const submitted = { ...last, note: `The next request was refused (${errorMessage(error)}).` };
  const attemptsUsed = Math.min(trace.length, attemptsAllowed);
  return { submitted, trace: trace.with(-1, submitted), attemptsUsed, fixerRan: false, stop };
}

/**
 * Returns the transcript steps for the attempts. Grading gets a step of its own, unless the
 * submitted program is the last attempt and that attempt has no other results to show.
 */
function traceSteps({ trace, submitted }: StrategyResult, final: Attempt): TranscriptStep[] {
  const isSoleUntested = trace.length === 1 && submitted.result === undefined;
  if (trace.at(-1) === submitted && (isSoleUntested || submitted.result === final.result))
    return trace.with(-1, final).map(toTranscriptStep);
  const { code, checks } = toTranscriptStep(final);
  return [
    ...trace.map(toTranscriptStep),
    { title: `Submitted and graded: ${submitted.title}`, code, checks },
  ];
}

function judgeSteps({ challenge: { reference, judge }, caseCounts }: Judge): TranscriptStep[] {
  const counts = Object.entries(caseCounts).map(([kind, count]) => `${count} ${kind}`);
  const brute = judge.brute === reference ? undefined : judge.brute;
  return [
    { title: "Judge", text: `Hidden from the model. Its inputs: ${counts.join(", ")}.` },
    ...judgeCodeSteps({ ...judge, reference, brute }),
  ];
}

/** Returns the judge's account of the submitted program. If that voids the outcome, the attempts are kept. */
async function judgeSubmission(
  judge: Judge,
  { submitted, trace }: StrategyResult,
  notes: CodingNotes,
): Promise<Judgement | undefined> {
  try {
    return submitted.program === undefined ? undefined : await judge.explain(submitted.program);
  } catch (error) {
    notes.transcript.push(...trace.map(toTranscriptStep));
    throw error;
  }
}
