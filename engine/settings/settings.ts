/** Every setting of a run. Flags, the config file and library calls share this schema. */

import { z } from "zod";
import { promptTemplateSchema } from "../../agents/prompt.js";
import { strategyOptionsSchema } from "../../agents/strategies/strategies.js";
import { conceptSchema } from "../../concepts/concept.js";
import { findLanguageId, LANGUAGE_IDS } from "../../languages/languages.js";
import { DEFAULT_TASK, taskOptionsSchema } from "../../tasks/tasks.js";
import { guidedSchema, mctsSchema, rewardsSchema } from "./search-settings.js";

export const DEFAULT_CONCURRENCY = 16;
export const DEFAULT_LOOKAHEAD = 16;
const DAY_SECONDS = 86_400;
const seconds = z.number().positive().max(DAY_SECONDS);
const positive = z.int().positive();
const dollars = z.number().nonnegative();

/** Model options that can be set for all roles at once or for a single role. */
const modelOptions = {
  baseUrl: z.string().optional().describe("The address of the server."),
  apiKeyEnv: z
    .string()
    .regex(/^[A-Z_][A-Z0-9_]*$/, "it must be the NAME of a variable, in capitals, not the key")
    .optional()
    .describe("The variable that holds the server's key."),
  temperature: z
    .union(
      [z.number().min(0).max(2), z.literal("none")],
      "it must be a number from 0 to 2, or none",
    )
    .optional()
    .describe("By default the role's own. With none, no temperature is sent."),
  maxTokens: positive.optional().describe("The token limit of a reply."),
  api: z
    .enum(["chat", "responses"])
    .optional()
    .describe("By default the provider's own, or the one that the model needs."),
  stream: z.boolean().optional().describe("Whether replies are streamed. By default they are."),
  tokenLimitField: z.enum(["max_tokens", "max_completion_tokens"]).optional(),
  reasoningEffort: z
    .string()
    .toLowerCase()
    .optional()
    .describe("How hard the model thinks, such as none, low, medium or high."),
  thinkingBudget: z
    .int()
    .min(-1)
    .optional()
    .describe("The budget of thinking tokens, for Gemini and Claude."),
};
const roleSchema = z.strictObject({ model: z.string().optional(), ...modelOptions });
export type RoleSettings = z.infer<typeof roleSchema>;

function oneOrMore(
  text: z.ZodString,
): z.ZodOptional<z.ZodType<string | string[], string | string[]>> {
  return z.union([text, z.array(text).min(1)]).optional();
}

export const settingsSchema = z.strictObject({
  $schema: z.string().optional(),
  model: z
    .union([z.string(), z.array(z.string()).min(1)])
    .default("sim:average")
    .describe("The model to evaluate, as provider:name, or a list of them."),
  designer: z.string().optional().describe("Designs the challenges. By default the first model."),
  analyst: z.string().optional().describe("Labels tests, errors and solutions in phase 3."),
  ...modelOptions,
  baseUrl: oneOrMore(modelOptions.baseUrl.unwrap()).describe(
    "The address of the server, or one for each model, in order.",
  ),
  apiKeyEnv: oneOrMore(modelOptions.apiKeyEnv.unwrap()).describe(
    "The variable that holds the server's key, or one for each model, in order.",
  ),
  servers: z
    .record(z.string(), roleSchema.pick({ baseUrl: true, apiKeyEnv: true }))
    .optional()
    .describe("The server and key of single models, by provider:name."),
  roles: z.record(z.string(), roleSchema).default({}).describe("Settings for single roles."),

  prompts: z
    .record(z.string(), promptTemplateSchema)
    .optional()
    .describe('Your own wording, by the ids that "faultline prompts" lists.'),
  system: z
    .string()
    .min(1)
    .optional()
    .describe(
      "The system message of the model under test. Ours then opens the first user message.",
    ),
  context: z
    .union([z.string(), z.strictObject({ text: z.string() })])
    .optional()
    .describe("The path of a text that tells the designer about your domain, or the text itself."),

  preset: z
    .literal("paper")
    .optional()
    .describe(
      "Sets what the paper of the task or the strategy does. Any other setting wins over it.",
    ),
  task: z.string().default(DEFAULT_TASK),
  tasks: taskOptionsSchema.prefault({}).describe("The options of each task."),
  strategy: z
    .string()
    .optional()
    .describe("How the model goes about the task. Each has a default."),
  strategies: strategyOptionsSchema.prefault({}).describe("The options of each coding strategy."),
  attempts: positive
    .max(100)
    .default(4)
    .describe("The solver's attempts under the default strategy."),
  challenges: z
    .string()
    .optional()
    .describe("designer, procedural, core, or a bank's path. Each task has a default."),
  ids: oneOrMore(z.string()).describe("The only challenges of the bank to run, each once."),
  samples: positive
    .max(100)
    .optional()
    .describe("Independent solutions of each coding challenge, for pass@k. The first is scored."),
  language: z
    .preprocess(
      (name) => (typeof name === "string" ? (findLanguageId(name) ?? name) : name),
      z.enum(LANGUAGE_IDS),
    )
    .optional()
    .describe("The language of the model's programs: Python, or the one that a bank names."),
  judge: z
    .enum(["designer", "tester"])
    .optional()
    .describe(
      "Who gives the verdict: the designer's hidden judge, which is the default, or the tester's suite.",
    ),
  audit: z
    .enum(["on", "off"])
    .optional()
    .describe(
      "Whether the tester's suite is checked against a reference. Setting it selects judge: tester.",
    ),
  concepts: z
    .union([z.string(), z.array(z.union([z.string(), conceptSchema]))])
    .optional()
    .describe("Known names, a file's path, or your own concepts with descriptions."),
  encoding: z.string().optional().describe("The code page of input files that are not Unicode."),

  search: z.string().default("mcts"),
  calibrate: oneOrMore(z.string()).describe(
    "Other models' runs on the bank, by which the most telling challenges are chosen.",
  ),
  precision: z
    .number()
    .positive()
    .max(0.5)
    .optional()
    .describe("A calibrated run stops once its interval is this narrow on each side."),
  seed: z.int().default(0),
  budget: positive
    .max(1_000_000)
    .optional()
    .describe("Evaluations: 250, a flat run's whole bank, or 50 in a calibrated run."),
  runs: positive.max(1000).default(1).describe("Runs for each model, on seeds that count up."),
  lookahead: positive
    .max(4096)
    .optional()
    .describe("Evaluations that are open at once: 16, or 5 in a calibrated run."),
  mcts: mctsSchema.prefault({}),
  guided: guidedSchema.prefault({}),
  rewards: rewardsSchema.prefault({}),

  sandbox: z.enum(["auto", "native", "wasm"]).default("auto"),
  timeout: seconds.default(3).describe("CPU seconds for each test."),
  memoryMiB: z.int().min(128).default(1024),
  outputKiB: positive.max(16_384).default(64),
  scratchMiB: positive.default(64),
  python: z.string().optional().describe("An interpreter whose packages programs may import."),
  packages: z
    .union([z.string(), z.array(z.string())])
    .transform((names) =>
      [
        ...new Set(
          [names]
            .flat()
            .join()
            .match(/[^\s,;]+/g),
        ),
      ].sort(),
    )
    .refine(
      (names) => names.length > 0 && names.every((name) => /^[A-Za-z_][\w.]*$/.test(name)),
      "it must list names as they are imported, such as pandas,sklearn",
    )
    .optional()
    .describe("The packages of that interpreter that challenges are about, and prompts allow."),

  concurrency: positive
    .max(4096)
    .optional()
    .describe("Model calls in flight: 16, or one for Ollama."),
  requestDefaults: z
    .literal("0.1")
    .optional()
    .describe("Set on resuming a run of release 0.1, which keeps its token limits and APIs."),
  requestTimeout: seconds
    .default(600)
    .describe("The longest wait, in seconds, for the next content of a reply."),
  retry: z
    .strictObject({
      firstDelaySeconds: seconds.default(0.5),
      patienceSeconds: seconds
        .default(60)
        .describe("Seconds without a reply that count as an outage."),
    })
    .prefault({}),
  skipFailingCalls: z
    .boolean()
    .default(false)
    .describe("Record an error and go on where a failing call would stop the run."),
  maxCost: dollars.positive().optional().describe("US dollars, for all runs of the command."),
  maxCalls: positive.optional().describe("Model calls, for all runs of the command."),
  prices: z
    .record(
      z.string(),
      z.strictObject({
        input: dollars,
        output: dollars,
        cachedInput: dollars.optional(),
        cacheWriteInput: dollars.optional(),
      }),
    )
    .default({})
    .describe("US dollars for a million tokens, by model."),
  failUnder: z
    .number()
    .min(0)
    .max(1)
    .optional()
    .describe("The command exits with 4 below this score."),
  out: z.string().min(1).optional().describe("The folder to save in."),
});

/** Settings as a user writes them, with every field optional. */
export type Config = z.input<typeof settingsSchema>;
export type Settings = z.output<typeof settingsSchema>;
