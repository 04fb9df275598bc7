/**
 * QualityFlow's metrics. A positive is a correct program for the code checker, and a wrong test for
 * the test checker.
 */

import type { Sandbox } from "../../../sandbox/sandbox.js";
import type { PublicChallenge } from "../../roles/format.js";
import { awaitAll } from "../budget.js";
import { checkStatements } from "../statements.js";
import type { PostHocGrader, RatioMetrics, StrategyMetrics } from "../strategy.js";
import { type AssertionCase, checkerRatios, TEST_IMPORTS } from "./checks.js";
import type { ProgramVersion, QualityFlowOptions, QualityFlowRun } from "./flow.js";

/** The code checker's statistics that are also given for each stage. */
const STAGE_STATISTIC = /(?:Accuracy|Precision|Recall|Specificity|SaidShare)$/;

interface Assessor extends PostHocGrader {
  readonly sandbox: Sandbox;
  readonly problem: PublicChallenge;
}

export async function assessFlow(
  flow: QualityFlowRun,
  { accepted, answer }: Readonly<Record<"accepted" | "answer", ProgramVersion | undefined>>,
  options: QualityFlowOptions,
  postHoc: Assessor,
): Promise<StrategyMetrics> {
  const isRight = async (program?: string): Promise<boolean> =>
    (await postHoc.judge(program)).passed;
  const checks = options.checker === "off" ? new Map<string, boolean>() : flow.checks;
  const codeCheckerRatios = async (name: string, programs: string[]): Promise<RatioMetrics> => {
    const decisions = programs
      .filter((program) => checks.has(program))
      .map(async (program) => ({
        predicted: checks.get(program) === true,
        actual: await isRight(program),
      }));
    return checkerRatios(`codeChecker${name}`, await awaitAll(decisions));
  };

  const after = (stage: number): ProgramVersion | undefined =>
    accepted && accepted.stage <= stage
      ? accepted
      : flow.ofTrack(0).findLast((each) => each.stage <= stage);
  const stages = {
    FirstDraft: flow.versions[0],
    Drafting: after(1),
    Debugging: after(2),
    Clarifying: after(3),
    Final: answer,
  };
  const byStage = await awaitAll(
    Object.entries(stages).map(([name, version]) =>
      codeCheckerRatios(name, version?.program === undefined ? [] : [version.program]),
    ),
  );
  // The answer is the last program, even where it is an earlier one that the flow reverted to.
  const lastFive = [...flow.versions.filter((each) => each !== answer), answer].slice(-5);
  const areRight = await awaitAll(lastFive.map((version) => isRight(version?.program)));
  return {
    metrics: {
      rightAfterDrafting: Number(await isRight(stages.Drafting?.program)),
      rightAfterDebugging: Number(await isRight(stages.Debugging?.program)),
      rightAfterClarifying: Number(await isRight(stages.Clarifying?.program)),
      rightInLastFive: Number(areRight.includes(true)),
    },
    ratios: {
      ...(await codeCheckerRatios("", [...checks.keys()])),
      ...Object.fromEntries(
        byStage
          .flatMap((each) => Object.entries(each))
          .filter(([name]) => STAGE_STATISTIC.test(name)),
      ),
      ...(await testCheckerRatios(options.filterTests ? flow.pool.triggered : new Map(), postHoc)),
    },
  };
}

async function testCheckerRatios(
  triggered: ReadonlyMap<AssertionCase, boolean>,
  { reference, referenceLanguage, sandbox, problem }: Assessor,
): Promise<RatioMetrics> {
  const tests = reference === undefined ? [] : [...triggered];
  const target = { ...problem, language: referenceLanguage };
  const valid = await checkStatements(
    sandbox,
    { program: reference ?? "", target, prelude: TEST_IMPORTS },
    tests.map(([{ source }]) => source),
  );
  return checkerRatios(
    "testChecker",
    tests.map(([, kept], i) => ({ predicted: !kept, actual: !valid[i] })),
  );
}
