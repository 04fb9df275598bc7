import { z } from "zod";
import { codingDefinition } from "./coding/definition.js";
import { contestDefinition } from "./contest/contest.js";
import { explorationDefinition } from "./exploration/exploration.js";
import { inductionDefinition } from "./induction/induction.js";
import { interactiveDefinition } from "./interactive/interactive.js";
import { refuteDefinition } from "./refute/refute.js";
import { ruleDiscoveryDefinition } from "./rule-discovery/rule-discovery.js";
import type { TaskDefinition } from "./task-definition.js";
import { toolUseDefinition } from "./tool-use/tool-use.js";

const DEFINITIONS = {
  coding: codingDefinition,
  refute: refuteDefinition,
  interactive: interactiveDefinition,
  induction: inductionDefinition,
  contest: contestDefinition,
  "rule-discovery": ruleDiscoveryDefinition,
  exploration: explorationDefinition,
  "tool-use": toolUseDefinition,
};

export const TASKS: Readonly<Record<string, TaskDefinition>> = DEFINITIONS;
export const DEFAULT_TASK = "coding";
/** The `--challenges` values that name a built-in source and are never treated as a path. */
export const BUILT_IN_SOURCES = [
  ...new Set(Object.values(TASKS).flatMap(({ sources }) => sources)),
];

type OptionsShape = {
  [Name in keyof typeof DEFINITIONS]: z.ZodPrefault<(typeof DEFINITIONS)[Name]["options"]>;
};
export const taskOptionsSchema = z.strictObject(
  Object.fromEntries(
    Object.entries(TASKS).map(([name, { options }]) => [name, options.prefault({})]),
  ) as unknown as OptionsShape,
);
