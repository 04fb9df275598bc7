/** The coding task's definition and its challenge sources. */

import { z } from "zod";
import { designerRole } from "../../agents/roles/designer.js";
import { toPublicChallenge } from "../../agents/roles/format.js";
import { testerRole } from "../../agents/roles/tester.js";
import { makeStrategy, STRATEGY_NAMES } from "../../agents/strategies/strategies.js";
import type { Strategy } from "../../agents/strategies/strategy.js";
import { type Challenge, challengeSchema } from "../../challenges/challenge.js";
import { generateChallenge } from "../../challenges/procedural/generate.js";
import { BUILT_IN_CONCEPTS } from "../../concepts/concept.js";
import { readBank } from "../../datasets/banks/read-bank.js";
import { InputError } from "../../support/errors.js";
import { MAX_DESIGN_TRIES } from "../design-loop.js";
import { itemFinder, requireCompleteState, warnOfUnsupportedConcepts } from "../items.js";
import type { Task } from "../task.js";
import { defineTask } from "../task-definition.js";
import { ANALYSTS } from "./analysts.js";
import { checkBank } from "./check-bank.js";
import { designChallenge, type DesignOptions } from "./design-challenge.js";
import { type ChallengeSource, evaluateCoding } from "./evaluate.js";
import { MAX_SUITE_TRIES } from "./prepare-tests.js";

export const codingDefinition = defineTask({
  options: z.strictObject({}),
  strategies: STRATEGY_NAMES,
  acceptsCustomStrategy: true,
  sources: ["designer", "procedural"],
  concepts: BUILT_IN_CONCEPTS,
  data: {
    item: challengeSchema,
    read: async (path, readOptions) =>
      checkBank(await readBank(path, readOptions), await readOptions.sandbox()),
  },
  async make(setup) {
    const { challenges, concepts, settings, warn } = setup;
    warnOfUnsupportedConcepts(setup);
    const generated = challenges === "designer" ? "designer" : "procedural";
    return createCodingTask({
      strategy: setup.customStrategy ?? (await makeStrategy(setup.strategy, settings)),
      challenges: typeof challenges === "string" ? generated : challenges,
      audit: settings.audit === "on",
      concepts,
      warn,
    });
  },
});

const NO_MODEL_CALLS = { roles: [], calls: { designer: [0, 0], tester: [0, 0] } } as const;

export function designerSource(options: DesignOptions): ChallengeSource {
  return {
    roles: [designerRole, testerRole],
    calls: {
      designer: options.audit ? [2, 2 * MAX_DESIGN_TRIES] : [1, MAX_DESIGN_TRIES],
      tester: [1, MAX_SUITE_TRIES],
    },
    getChallenge: (assignment, context, transcript) =>
      designChallenge(requireCompleteState(assignment), options, context, transcript),
  };
}

export const proceduralSource: ChallengeSource = {
  ...NO_MODEL_CALLS,
  getChallenge: async (assignment, { random, usedTitles }) =>
    generateChallenge(requireCompleteState(assignment), random, await usedTitles()),
};

export function bankSource(bank: readonly Challenge[]): ChallengeSource {
  const find = itemFinder(bank);
  return {
    ...NO_MODEL_CALLS,
    items: bank,
    getChallenge: (assignment) => Promise.resolve(find(assignment)),
  };
}

export interface CodingOptions extends DesignOptions {
  readonly challenges: "designer" | "procedural" | readonly Challenge[];
  readonly strategy: Strategy;
  readonly warn?: (message: string) => void;
}

/** Creates the coding task, in which the model writes a function from its description. */
export function createCodingTask({ challenges, strategy, warn, ...design }: CodingOptions): Task {
  const source =
    typeof challenges === "string"
      ? { designer: designerSource(design), procedural: proceduralSource }[challenges]
      : bankSource(challenges);
  if (typeof challenges !== "string") checkStrategyFits(challenges, strategy, warn);
  const { designer, tester } = source.calls;
  return {
    name: "coding",
    roles: [...source.roles, ...strategy.roles, ...ANALYSTS],
    items: source.items,
    terms: {
      strategy: strategy.variant ? `${strategy.name} (${strategy.variant})` : strategy.name,
      attempts: strategy.attemptsAllowed,
      audit: design.audit,
    },
    calls: {
      designer,
      model: [tester[0] + strategy.calls[0], tester[1] + strategy.calls[1]],
      analyst: [1, ANALYSTS.length],
    },
    evaluate: (assignment, context) => evaluateCoding(source, strategy, assignment, context),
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
