/** The shape of manifest.json: what a run is, and how far it got. */

import { createRequire } from "node:module";
import { z } from "zod";
import { difficultySchema } from "../challenges/challenge.js";
import { stateKey, type StateLabels } from "../concepts/state.js";
import { groupBy } from "../support/collections.js";

/** Raise this, and migrate in `readManifest`, whenever an older reader would misread a run. */
export const FORMAT_VERSION = 2;

const usageRowSchema = z.object({
  role: z.string(),
  model: z.string(),
  calls: z.int(),
  input: z.number(),
  output: z.number(),
  /** Calls whose tokens the server did not report. They are missing from the two counts above. */
  unmetered: z.int(),
  /** Null if a price or a call's tokens are unknown. */
  costUsd: z.number().nullable(),
});
export type UsageRow = z.infer<typeof usageRowSchema>;

/** Runs can be ranked together only if they agree on all of this. */
const protocolSchema = z.object({
  task: z.string(),
  strategy: z.string(),
  attempts: z.int(),
  /** A flat run's pass rate and a search's score measure different things. */
  flat: z.boolean(),
  concepts: z.array(z.string()),
  /** `designer`, `procedural`, `imported`, or `bank` and a digest of its content. */
  challenges: z.string(),
  designer: z.string().nullable(),
  audit: z.boolean(),
  /** Set where a hidden judge gave the verdicts, and not a suite of tests. */
  judge: z.literal("designer").optional(),
  /** The language of the model's programs, unless it is Python. */
  language: z.string().optional(),
  /** A digest of the user's prompt overrides, if there are any. */
  prompts: z.string().optional(),
  /** A digest of the text that told the designer about the user's domain. */
  context: z.string().optional(),
  /** The packages that `--packages` allows. */
  packages: z.array(z.string()).optional(),
});
export type RunProtocol = z.infer<typeof protocolSchema>;

const stateCountSchema = z.object({
  concepts: z.array(z.string()),
  difficulty: difficultySchema.nullable(),
  count: z.int(),
});
export type StateCount = z.infer<typeof stateCountSchema>;

export function countStates(
  items: readonly (StateLabels & { readonly excluded?: unknown })[],
): StateCount[] {
  return groupBy(
    items.filter(({ excluded }) => !excluded),
    stateKey,
  ).map(([{ concepts, difficulty }, ...others]) => ({
    concepts: [...concepts],
    difficulty,
    count: 1 + others.length,
  }));
}

/** What earlier runs showed of a bank. Abilities and hardness are logits on one scale. */
const calibrationSchema = z.object({
  models: z.array(
    z.object({
      model: z.string(),
      simulated: z.boolean(),
      ability: z.number(),
      /** How many of the bank's challenges it has a result on. */
      challenges: z.int(),
    }),
  ),
  items: z.array(
    stateCountSchema
      .omit({ count: true })
      .extend({ id: z.string(), hardness: z.number(), sd: z.number() }),
  ),
});
export type Calibration = z.infer<typeof calibrationSchema>;

export const manifestSchema = z.object({
  formatVersion: z.literal([1, FORMAT_VERSION]),
  faultlineVersion: z.string(),
  /** Shared by the runs that one command started. */
  batch: z.string(),
  createdAt: z.string(),
  status: z.enum(["running", "stopped", "done"]),
  stop: z.object({ reason: z.string(), message: z.string() }).optional(),
  model: z.string(),
  /** Whether a simulated model played a role that is under test. */
  simulated: z.boolean(),
  /** All the models that the same command evaluated, in order, if there were several. */
  models: z.array(z.string()).optional(),
  /** The name that the model had when the run began, if a resume has corrected it. */
  renamedFrom: z.string().optional(),
  /** The other models that this run played against. */
  rivals: z.array(z.string()).optional(),
  seed: z.int().nullable(),
  budget: z.int(),
  /** The budget that the run began with, if a resume has raised it. */
  initialBudget: z.int().optional(),
  /** For a fixed list of challenges: how many it has at each state, excluded ones aside. */
  bankStates: z.array(stateCountSchema).optional(),
  protocol: protocolSchema,
  /** Set if the run takes the challenges that another run of its command has already had made. */
  sharesChallenges: z.boolean().optional(),
  roles: z.record(z.string(), z.object({ model: z.string(), baseUrl: z.string() })),
  sandbox: z
    .object({ backend: z.string(), python: z.string(), protections: z.array(z.string()) })
    .nullable(),
  /** For each model, how its requests were changed to suit its service. */
  adjustments: z
    .record(z.string(), z.record(z.string(), z.union([z.string(), z.number()])))
    .optional(),
  usage: z.array(usageRowSchema),
  /** Elapsed time, summed over restarts. */
  seconds: z.number(),
  /** All the settings, which the engine reads to resume. Null in an imported run. */
  settings: z.record(z.string(), z.unknown()).nullable(),
  /** Set if earlier runs chose the challenges. The score is then an estimate for the whole bank. */
  calibration: calibrationSchema.optional(),
});
export type Manifest = z.infer<typeof manifestSchema>;

/** Placeholder manifest fields for a run of which only the outcomes are known. */
export const NO_RUN_DETAILS = {
  seed: null,
  roles: {},
  sandbox: null,
  usage: [],
  seconds: 0,
  settings: null,
} satisfies Partial<Manifest>;

export const VERSION = (createRequire(import.meta.url)("#package.json") as { version: string })
  .version;
