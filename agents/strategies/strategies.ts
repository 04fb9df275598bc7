import { z } from "zod";
import { lookUpByName } from "../../support/names.js";
import { aPros } from "./a-pros/a-pros.js";
import { codePrm } from "./codeprm/codeprm.js";
import { codeT } from "./codet/codet.js";
import type { PaperSettings, StrategyDefinition } from "./define.js";
import { pyCapsule } from "./pycapsule/pycapsule.js";
import { qualityFlow } from "./qualityflow/qualityflow.js";
import { directStrategy, repairStrategy } from "./repair.js";
import { seidr } from "./seidr/seidr.js";
import type { Strategy } from "./strategy.js";
import { treeOfCode } from "./tree-of-code/tree-of-code.js";

/** Strategies from published papers. Each has options under `strategies` in the config file. */
const PUBLISHED = {
  "a-pros": aPros,
  seidr,
  qualityflow: qualityFlow,
  pycapsule: pyCapsule,
  codet: codeT,
  "tree-of-code": treeOfCode,
  codeprm: codePrm,
};

type OptionsShape = {
  [Name in keyof typeof PUBLISHED]: z.ZodPrefault<(typeof PUBLISHED)[Name]["options"]>;
};
export const strategyOptionsSchema = z.strictObject(
  Object.fromEntries(
    Object.entries<StrategyDefinition>(PUBLISHED).map(([name, { options }]) => [
      name,
      options.prefault({}),
    ]),
  ) as OptionsShape,
);

export interface StrategySettings {
  readonly attempts: number;
  readonly fixerRevisesTests?: boolean;
  readonly strategies: Readonly<Record<string, Record<string, unknown>>>;
}

type Factory = (settings: StrategySettings) => Strategy | Promise<Strategy>;

const FACTORIES: Readonly<Record<string, Factory>> = {
  repair: ({ attempts, fixerRevisesTests }) => repairStrategy(attempts, fixerRevisesTests),
  direct: () => directStrategy,
  ...Object.fromEntries(
    Object.entries<StrategyDefinition>(PUBLISHED).map(([name, definition]): [string, Factory] => [
      name,
      ({ strategies }) => definition.make(strategies[name] ?? {}),
    ]),
  ),
};

/** The first name is the default strategy. */
export const STRATEGY_NAMES = Object.keys(FACTORIES) as [string, ...string[]];

export async function makeStrategy(name: string, settings: StrategySettings): Promise<Strategy> {
  return lookUpByName("strategy", name, FACTORIES)(settings);
}

/** Returns the settings of the strategy's paper, or undefined if it has none of its own. */
export function paperSettingsOf(name: string): PaperSettings | undefined {
  const definition = new Map(Object.entries<StrategyDefinition>(PUBLISHED)).get(name);
  return definition && { strategies: { [name]: { preset: "paper" } }, ...definition.paper };
}
