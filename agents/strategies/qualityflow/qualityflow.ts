/**
 * QualityFlow: after each stage, a checker decides whether to submit the program by having the
 * model predict its results.
 */

import { z } from "zod";
import type { PublicChallenge } from "../../roles/format.js";
import { CallBudget } from "../budget.js";
import { countOption, defineStrategy, MAX_CALLS_OPTION } from "../define.js";
import { publicExamples } from "../examples.js";
import type { StrategyContext, StrategyResult } from "../strategy.js";
import { needsVisibleTests } from "./checks.js";
import { type ProgramVersion, type QualityFlowOptions, QualityFlowRun } from "./flow.js";
import { assessFlow } from "./metrics.js";
import { GENERATOR_STYLES, QUALITYFLOW_ROLES } from "./prompts.js";
import { toAssertionCases } from "./test-pool.js";
import { VISIBLE_TESTS } from "./visible-tests.js";

interface Options extends QualityFlowOptions {
  readonly revert: boolean;
  readonly visible: keyof typeof VISIBLE_TESTS;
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
        .enum(["examples", "statement", "tests"])
        .describe(
          "What the checker may see: the examples, any test that the statement shows, or the tests that grade.",
        ),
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
      options.visible === "statement" && needsVisibleTests(options.checker)
        ? 1
        : Math.min(
            options.maxCalls,
            { imagined: 3, "yes-no": 2, relaxed: 1, off: 2 }[options.checker],
          ),
      options.maxCalls,
    ],
    objection: (problem) =>
      options.visible === "examples" &&
      needsVisibleTests(options.checker) &&
      publicExamples(problem).length === 0
        ? "qualityflow checks programs on a challenge's examples, and this has none. Add some, or set its option visible to tests."
        : undefined,
    solve: (problem, context) => solve(problem, context, options),
  }),
  {
    strategies: { qualityflow: { preset: "paper", visible: "statement" } },
    tasks: { coding: { mbppTests: "shown" } },
  },
);

async function solve(
  given: PublicChallenge,
  context: StrategyContext,
  options: Options,
): Promise<StrategyResult> {
  const { problem, assertions } = await VISIBLE_TESTS[options.visible](given, context);
  const cases = toAssertionCases(assertions, problem);
  const budget = new CallBudget(context.ask, options.maxCalls);
  const flow = new QualityFlowRun(problem, cases, { ...context, ask: budget.ask }, options);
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
  const unaccepted = reverts ? "reverted" : "out-of-attempts";
  const stop = budget.stop ?? (flow.canCheck ? unaccepted : "no-visible-tests");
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
      assessFlow(flow, { accepted, answer }, options, {
        ...postHoc,
        sandbox: context.sandbox,
        problem,
      }),
  };
}
