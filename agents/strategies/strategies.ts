import { direct } from "./direct.js";
import { repair } from "./repair.js";
import type { Strategy } from "./strategy.js";

export interface StrategyOptions {
  readonly attempts: number;
}

export const STRATEGIES: Readonly<Record<string, (options: StrategyOptions) => Strategy>> = {
  repair: ({ attempts }) => repair(attempts),
  direct: () => direct,
};
