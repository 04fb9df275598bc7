/** The coding task's definition and its challenge sources. */

import { z } from "zod";
import { toPublicChallenge } from "../../agents/roles/format.js";
import { testerRole } from "../../agents/roles/tester.js";
import { makeStrategy, STRATEGY_NAMES } from "../../agents/strategies/strategies.js";
import type { Strategy } from "../../agents/strategies/strategy.js";
import { type Challenge, challengeSchema } from "../../challenges/challenge.js";
import { BUILT_IN_CONCEPTS } from "../../concepts/concept.js";
import { CORE_BANK } from "../../datasets/banks/core-bank.js";
import { checkSourceFiles } from "../../datasets/banks/large-bank.js";
import { readBank } from "../../datasets/banks/read-bank.js";
import { LANGUAGE_IDS, requireLanguages, unlessPython } from "../../languages/languages.js";
import { InputError } from "../../support/errors.js";
import { warnOfUnsupportedConcepts } from "../items.js";
import { defineTask, type TaskSetup } from "../task-definition.js";
import type { Task } from "../task.js";
import { ANALYSTS } from "./analysts.js";
import {
  bankSource,
  designerSource,
  proceduralSource,
  type SourceOptions,
} from "./challenge-sources.js";
import { checkBank, languagesOf } from "./check-bank.js";
import { domainOf, requirePackages } from "./domain.js";
import { evaluateCoding, type EvaluationOptions } from "./evaluate.js";
import { trustedTests } from "./grader.js";
import { MAX_SUITE_TRIES } from "./prepare-tests.js";
import { splitOptionsSchema, unsplitWarning } from "./split-cases.js";

export const codingDefinition = defineTask({
  options: z.strictObject({
    prompt: z
      .enum(["complete", "instruct"])
      .default("complete")
      .describe("Which of BigCodeBench's two prompts is the statement."),
    ...splitOptionsSchema.shape,
    mbppTests: z
      .enum(["hidden", "shown"])
      .default("hidden")
      .describe("Whether the assertions of MBPP and MBPP+ are shown with the statement."),
    fixerRevisesTests: z
      .boolean()
      .default(false)
      .describe("Under repair with audit: off, the fixer may also correct the tester's suite."),
    analyzesEveryFailure: z
      .boolean()
      .default(false)
      .describe("The error analyser sees each failed attempt, and not only a failed submission."),
  }),
  effectiveOptions: (setup) => ({
    ...setup.options,
    fixerRevisesTests: setup.options.fixerRevisesTests && hasRevisableTests(setup),
    analyzesEveryFailure: null,
  }),
  languages: LANGUAGE_IDS,
  strategies: STRATEGY_NAMES,
  acceptsCustomStrategy: true,
  sources: ["designer", "procedural"],
  accepts: ["packages", "context", "samples"],
  concepts: BUILT_IN_CONCEPTS,
  data: {
    item: challengeSchema,
    builtIn: [CORE_BANK],
    read: async (path, readOptions) =>
      checkBank(
        await readBank(path, { ...readOptions, ...readOptions.options }),
        await readOptions.sandbox(),
      ),
  },
  async make(setup) {
    const { challenges, concepts, settings, warn } = setup;
    const { split, maxPublic } = setup.options;
    if (maxPublic !== undefined && split !== "halves")
      throw new InputError("maxPublic applies only to halves. Add --task-option split=halves.");
    const unsplit = unsplitWarning(challenges, { split });
    if (unsplit) warn(unsplit);
    warnOfUnsupportedConcepts(setup);
    const fixerRevisesTests = setup.options.fixerRevisesTests && hasRevisableTests(setup);
    const generated = challenges === "designer" ? "designer" : "procedural";
    return createCodingTask({
      strategy:
        setup.customStrategy ??
        (await makeStrategy(setup.strategy, { ...settings, fixerRevisesTests })),
      challenges: typeof challenges === "string" ? generated : challenges,
      audit: settings.audit === "on",
      judge: settings.judge,
      timeout: settings.timeout,
      language: settings.language,
      samples: settings.samples,
      analyzesEveryFailure: setup.options.analyzesEveryFailure,
      ...domainOf(settings),
      ...{ split, maxPublic },
      concepts,
      warn,
    });
  },
});

/** Only tests that nothing has checked may be revised: not a bank's, and not audited ones. */
function hasRevisableTests({
  strategy,
  challenges,
  settings,
}: TaskSetup<unknown, Challenge>): boolean {
  const lacksTests =
    typeof challenges === "string"
      ? challenges === "designer"
      : challenges.some((each) => trustedTests(each) === undefined);
  return strategy === "repair" && settings.audit === "off" && lacksTests;
}

export interface CodingOptions extends SourceOptions, EvaluationOptions {
  readonly challenges: "designer" | "procedural" | readonly Challenge[];
  readonly strategy: Strategy;
  readonly warn?: (message: string) => void;
}

/** Creates the coding task, in which the model writes a function or a program from its description. */
export function createCodingTask({
  challenges,
  strategy,
  samples = 1,
  analyzesEveryFailure,
  warn,
  ...design
}: CodingOptions): Task {
  const source =
    typeof challenges === "string"
      ? { designer: designerSource, procedural: proceduralSource }[challenges](design)
      : bankSource(challenges, design);
  if (typeof challenges !== "string") checkStrategyFits(challenges, strategy, warn);
  const needsTester = source.lacksTests && (strategy.sees !== "nothing" || !source.usesJudges);
  const languages =
    typeof challenges === "string" || design.language
      ? [design.language]
      : challenges.map(({ language }) => language);
  const tester = [Number(needsTester), needsTester ? MAX_SUITE_TRIES : 0] as const;
  return {
    name: "coding",
    roles: [...source.roles, ...(needsTester ? [testerRole] : []), ...strategy.roles, ...ANALYSTS],
    items: source.items,
    async check(sandbox) {
      const bank = typeof challenges === "string" ? [] : challenges;
      await requireLanguages(sandbox, [design.language, ...languagesOf(bank)]);
      await requirePackages(sandbox, design.packages);
      await checkSourceFiles(bank);
    },
    terms: {
      strategy: strategy.variant ? `${strategy.name} (${strategy.variant})` : strategy.name,
      attempts: strategy.attemptsAllowed,
      audit: design.audit,
      language: unlessPython(
        [...new Set(languages.map((each) => each ?? "python"))].sort().join(", "),
      ),
      judge: source.usesJudges ? "designer" : undefined,
    },
    calls: {
      designer: source.designerCalls,
      model: [tester[0] + samples * strategy.calls[0], tester[1] + samples * strategy.calls[1]],
      analyst: [1, ANALYSTS.length],
    },
    evaluate: (assignment, context) =>
      evaluateCoding(source, strategy, assignment, context, { samples, analyzesEveryFailure }),
  };
}

function checkStrategyFits(
  bank: readonly Challenge[],
  strategy: Strategy,
  warn: CodingOptions["warn"],
): void {
  const objections = bank.flatMap(
    (challenge) => strategy.objection?.(toPublicChallenge(challenge)) ?? [],
  );
  const [first] = objections;
  if (first === undefined) return;
  if (objections.length === bank.length)
    throw new InputError(`No challenge of the bank fits the strategy. ${first}`);
  warn?.(
    `${objections.length} of the ${bank.length} challenges do not fit the strategy, and will be void. ${first}`,
  );
}
