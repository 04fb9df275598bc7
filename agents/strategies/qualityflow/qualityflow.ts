/**
 * QualityFlow: after each stage, a checker decides whether to submit the program by having the
 * model predict its results.
 */

import { z } from "zod";
import { casesToAssertions } from "../../../languages/python/tests.js";
import type { Sandbox } from "../../../sandbox/sandbox.js";
import type { PublicChallenge } from "../../roles/format.js";
import { assertionsOfSuite } from "../assertion-samples.js";
import { awaitAll, CallBudget } from "../budget.js";
import { countOption, defineStrategy, MAX_CALLS_OPTION } from "../define.js";
import { publicExamples } from "../examples.js";
import { checkStatements } from "../statements.js";
import type {
  PostHocGrader,
  StrategyContext,
  StrategyMetrics,
  StrategyResult,
} from "../strategy.js";
import { checkerRatios } from "./checks.js";
import { type ProgramVersion, type QualityFlowOptions, QualityFlowRun } from "./flow.js";
import { GENERATOR_STYLES, QUALITYFLOW_ROLES } from "./prompts.js";
import { toAssertionCases } from "./test-pool.js";

interface Options extends QualityFlowOptions {
  readonly revert: boolean;
  readonly visible: "examples" | "tests";
  readonly maxCalls: number;
}

const roundsOption = (text: string): z.ZodInt => z.int().min(0).max(20).describe(text);

export const qualityFlow = defineStrategy(
  {
    tracks: [
      countOption("Independent drafts, each with its own prompt.", GENERATOR_STYLES.length),
      1,
      6,
    ],
    designCalls: [countOption("Calls for ten tests each.", 20), 1, 5],
    debugRounds: [roundsOption("For each track."), 2, 3],
    clarifications: [roundsOption("For each track."), 1, 3],
    checker: [
      z.enum(["imagined", "relaxed", "yes-no", "off"]).describe("How a program is accepted."),
      "imagined",
    ],
    filterTests: [z.boolean().describe("Check a test when a program first fails it."), true],
    revert: [
      z.boolean().describe("If none is accepted, submit the first draft and not the last version."),
      true,
    ],
    visible: [
      z
        .enum(["examples", "tests"])
        .describe("What the checker may see: the examples, or the tests that grade."),
      "examples",
    ],
    maxCalls: [MAX_CALLS_OPTION, 40, 500],
  },
  (options) => ({
    name: "qualityflow",
    roles: Object.values(QUALITYFLOW_ROLES),
    sees: options.visible === "tests" ? "cases" : "nothing",
    attemptsAllowed: 3,
    // The number of checks depends on the visible tests, so only the budget bounds the calls.
    calls: [
      Math.min(options.maxCalls, { imagined: 3, "yes-no": 2, relaxed: 1, off: 2 }[options.checker]),
      options.maxCalls,
    ],
    objection: (problem) =>
      options.visible === "examples" &&
      ["imagined", "relaxed"].includes(options.checker) &&
      publicExamples(problem).length === 0
        ? "qualityflow checks programs on a challenge's examples, and this has none. Add some, or set its option visible to tests."
        : undefined,
    solve: (problem, context) => solve(problem, context, options),
  }),
);

async function solve(
  given: PublicChallenge,
  context: StrategyContext,
  options: Options,
): Promise<StrategyResult> {
  const { problem, assertions } = await withVisibleTests(given, context, options);
  const budget = new CallBudget(context.ask, options.maxCalls);
  const flow = new QualityFlowRun(
    problem,
    toAssertionCases(assertions, problem),
    { ...context, ask: budget.ask },
    options,
  );
  const accepted = await budget.runWithin(
    () => flow.run(),
    () => flow.versions.length > 0,
  );

  const reverts = options.revert && options.checker !== "off";
  const answer = accepted ?? flow.ofTrack(0).at(reverts ? 0 : -1);
  const trace = flow.versions.map((version): ProgramVersion => {
    const check = options.checker === "off" ? undefined : flow.checks.get(version.program ?? "");
    const verdict = check === undefined ? [] : `The checker ${check ? "accepted" : "rejected"} it.`;
    return { ...version, note: [version.note ?? [], verdict].flat().join("\n") };
  });
  const stop = budget.stop ?? (reverts ? "reverted" : "out-of-attempts");
  return {
    submitted: trace.find(({ title }) => title === answer?.title) ?? {
      title: "No draft",
      absence: "no-code",
    },
    trace,
    attemptsUsed: flow.stage,
    fixerRan: false,
    stop: accepted ? "accepted" : stop,
    assess: (postHoc) =>
      assess(flow, accepted, options, { ...postHoc, sandbox: context.sandbox, problem }),
  };
}

async function withVisibleTests(
  problem: PublicChallenge,
  { tests }: StrategyContext,
  { visible }: Options,
): Promise<{ problem: PublicChallenge; assertions: string[] }> {
  if (visible === "examples")
    return {
      problem,
      assertions: publicExamples(problem).map((example) => casesToAssertions([example])),
    };
  const assertions = assertionsOfSuite((await tests()).source, problem.entryPoint);
  if (assertions.length === 0)
    throw new Error(
      "With visible: tests, qualityflow needs tests that use assert or assertEqual. Set visible to examples.",
    );
  const statement = `${problem.statement}\n\nIt must pass these tests:\n\n${assertions.join("\n")}`;
  return { problem: { ...problem, statement }, assertions };
}

/**
 * Computes QualityFlow's metrics. A positive is a correct program for the code checker, and a wrong
 * test for the test checker.
 */
async function assess(
  flow: QualityFlowRun,
  accepted: ProgramVersion | undefined,
  options: Options,
  {
    judge,
    reference,
    referenceLanguage,
    sandbox,
    problem,
  }: PostHocGrader & { sandbox: Sandbox; problem: PublicChallenge },
): Promise<StrategyMetrics> {
  const isRight = async (program?: string): Promise<boolean> => (await judge(program)).passed;
  const rightAfter = async (stage: number): Promise<number> => {
    const version =
      accepted && accepted.stage <= stage
        ? accepted
        : flow.ofTrack(0).findLast((each) => each.stage <= stage);
    return Number(await isRight(version?.program));
  };
  const checked = options.checker === "off" ? [] : [...flow.checks];
  const programs = await awaitAll(
    checked.map(async ([program, predicted]) => ({ predicted, actual: await isRight(program) })),
  );
  const triggered = reference !== undefined && options.filterTests ? [...flow.pool.triggered] : [];
  const target = { ...problem, language: referenceLanguage };
  const setup = { program: reference ?? "", target, prelude: "import math" };
  const valid = await checkStatements(
    sandbox,
    setup,
    triggered.map(([{ source }]) => source),
  );
  const lastFive = await awaitAll(flow.versions.slice(-5).map(({ program }) => isRight(program)));
  return {
    metrics: {
      rightAfterDrafting: await rightAfter(1),
      rightAfterDebugging: await rightAfter(2),
      rightAfterClarifying: await rightAfter(3),
      rightInLastFive: Number(lastFive.includes(true)),
    },
    ratios: {
      ...checkerRatios("codeChecker", programs),
      ...checkerRatios(
        "testChecker",
        triggered.map(([, kept], i) => ({ predicted: !kept, actual: !valid[i] })),
      ),
    },
  };
}
