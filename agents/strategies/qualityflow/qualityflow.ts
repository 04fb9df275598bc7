/** QualityFlow: after each stage a checker decides whether to submit, by tracing the code in its head. */

import { z } from "zod";
import { assertionsFor } from "../../../concepts/assertions.js";
import type { Sandbox } from "../../../sandbox/sandbox.js";
import type { Problem } from "../../roles/quote.js";
import { assertionsOfSuite } from "../assertion-samples.js";
import { allOf, Budget } from "../budget.js";
import { CALL_BUDGET, count, defineStrategy } from "../define.js";
import { publicExamples } from "../examples.js";
import { whichHold } from "../statements.js";
import type { Assessment, Hindsight, Solution, Tools } from "../strategy.js";
import { Flow, type FlowOptions, type Version } from "./flow.js";
import { checkerRatios } from "./metrics.js";
import { GENERATOR_STYLES, ROLES } from "./prompts.js";
import { casesOf } from "./test-pool.js";

interface Options extends FlowOptions {
  readonly revert: boolean;
  readonly visible: "examples" | "tests";
  readonly maxCalls: number;
}

const rounds = (meaning: string): z.ZodInt => z.int().min(0).max(20).describe(meaning);

export const qualityFlow = defineStrategy(
  {
    tracks: [count("Each has a prompt of its own.", GENERATOR_STYLES.length), 1, 6],
    designCalls: [count("Calls for ten tests each.", 20), 1, 5],
    debugRounds: [rounds("For each track."), 2, 3],
    clarifications: [rounds("For each track."), 1, 3],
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
      z.enum(["examples", "tests"]).describe("What the checker uses. tests are those that grade."),
      "examples",
    ],
    maxCalls: [CALL_BUDGET, 40, 500],
  },
  (options) => ({
    name: "qualityflow",
    roles: Object.values(ROLES),
    sees: options.visible === "tests" ? "cases" : "nothing",
    attemptsAllowed: 3,
    // How many checks it takes depends on the visible tests, so only the budget bounds it.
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
    solve: (problem, tools) => solve(problem, tools, options),
  }),
);

async function solve(given: Problem, tools: Tools, options: Options): Promise<Solution> {
  const { problem, assertions } = await withVisibleTests(given, tools, options);
  const budget = new Budget(tools.ask, options.maxCalls);
  const flow = new Flow(
    problem,
    casesOf(assertions, problem),
    { ...tools, ask: budget.ask },
    options,
  );
  const accepted = await budget.within(
    () => flow.run(),
    () => flow.versions.length > 0,
  );

  const reverts = options.revert && options.checker !== "off";
  const answer = accepted ?? flow.ofTrack(0).at(reverts ? 0 : -1);
  const trace = flow.versions.map((version): Version => {
    const check = options.checker === "off" ? undefined : flow.checks.get(version.program ?? "");
    const ruling = check === undefined ? [] : `The checker ${check ? "accepted" : "rejected"} it.`;
    return { ...version, note: [version.note ?? [], ruling].flat().join("\n") };
  });
  const otherwise = budget.stop ?? (reverts ? "reverted" : "out-of-attempts");
  return {
    submitted: trace.find(({ title }) => title === answer?.title) ?? {
      title: "No draft",
      absence: "no-code",
    },
    trace,
    attemptsUsed: flow.stage,
    fixerRan: false,
    stop: accepted ? "accepted" : otherwise,
    assess: (hindsight) =>
      assess(flow, accepted, options, { ...hindsight, sandbox: tools.sandbox, problem }),
  };
}

async function withVisibleTests(
  problem: Problem,
  { tests }: Tools,
  { visible }: Options,
): Promise<{ problem: Problem; assertions: string[] }> {
  if (visible === "examples")
    return {
      problem,
      assertions: publicExamples(problem).map((example) => assertionsFor([example])),
    };
  const assertions = assertionsOfSuite((await tests()).source, problem.entryPoint);
  if (assertions.length === 0)
    throw new Error(
      "With visible: tests, qualityflow needs tests that use assert or assertEqual. Set visible to examples.",
    );
  const statement = `${problem.statement}\n\nIt must pass these tests:\n\n${assertions.join("\n")}`;
  return { problem: { ...problem, statement }, assertions };
}

/** For the code checker a positive is a right program. For the test checker it is a wrong test. */
async function assess(
  flow: Flow,
  accepted: Version | undefined,
  options: Options,
  { judge, reference, sandbox, problem }: Hindsight & { sandbox: Sandbox; problem: Problem },
): Promise<Assessment> {
  const isRight = async (program?: string): Promise<boolean> => (await judge(program)).passed;
  const after = async (stage: number): Promise<number> => {
    const held =
      accepted && accepted.stage <= stage
        ? accepted
        : flow.ofTrack(0).findLast((each) => each.stage <= stage);
    return Number(await isRight(held?.program));
  };
  const checked = options.checker === "off" ? [] : [...flow.checks];
  const programs = await allOf(
    checked.map(async ([program, said]) => ({ said, truth: await isRight(program) })),
  );
  const triggered = reference !== undefined && options.filterTests ? [...flow.pool.triggered] : [];
  const setting = { program: reference ?? "", prelude: `${problem.prelude ?? ""}\nimport math` };
  const sound = await whichHold(
    sandbox,
    setting,
    triggered.map(([{ source }]) => source),
  );
  const lastFive = await allOf(flow.versions.slice(-5).map(({ program }) => isRight(program)));
  return {
    metrics: {
      rightAfterDrafting: await after(1),
      rightAfterDebugging: await after(2),
      rightAfterClarifying: await after(3),
      rightInLastFive: Number(lastFive.includes(true)),
    },
    ratios: {
      ...checkerRatios("codeChecker", programs),
      ...checkerRatios(
        "testChecker",
        triggered.map(([, kept], i) => ({ said: !kept, truth: !sound[i] })),
      ),
    },
  };
}
