import type { z } from "zod";
import type { PaperSettings } from "../agents/strategies/define.js";
import type { StrategySettings } from "../agents/strategies/strategies.js";
import type { Strategy } from "../agents/strategies/strategy.js";
import type { Concept } from "../concepts/concept.js";
import type { ReadOptions } from "../datasets/files/read-text.js";
import type { Sandbox } from "../sandbox/sandbox.js";
import type { Task, TaskItem } from "./task.js";

export const OPTIONAL_SETTINGS = ["packages", "context", "samples"] as const;

/** An entry in `TASKS`, selected by `--task`. */
export interface TaskDefinition<
  Schema extends z.ZodObject = z.ZodObject,
  Item extends TaskItem = TaskItem,
> {
  /** The schema of the task's section of the config file, under `tasks`. */
  readonly options: Schema;
  /** The values that `--strategy` accepts. The first is the default. */
  readonly strategies: readonly [string, ...string[]];
  readonly acceptsCustomStrategy?: boolean;
  /** The values that `--challenges` accepts besides a path. The first is the default. */
  readonly sources: readonly [string, ...string[]];
  /** The default source in a flat run, if it differs from the first of `sources`. */
  readonly flatSource?: string;
  readonly concepts: readonly Concept[];
  /** The values that `--language` accepts, by default only `python`. */
  readonly languages?: readonly string[];
  /** Which of the settings that only some tasks have a use for may be set. */
  readonly accepts?: readonly (typeof OPTIONAL_SETTINGS)[number][];
  /** What its paper's protocol needs, besides a flat run. */
  readonly paper?: PaperSettings;
  /** Model prices affect the task's results, so a resumed run may not change them. */
  readonly dependsOnPrices?: boolean;
  /** How to read the task's published data, and the schema of the items that a run saves. */
  readonly data?: {
    readonly item: z.ZodType<Item>;
    /** The names of built-in banks, which `read` takes in place of a path. */
    readonly builtIn?: readonly string[];
    read(path: string, readOptions: DataReadOptions<z.output<Schema>>): Promise<Item[]>;
  };
  /**
   * Returns the options that apply to this setup, with defaults filled in. If omitted, all options
   * apply. Runs that differ in any of them are ranked separately, so an option that cannot change a
   * verdict is returned as null.
   */
  effectiveOptions?(setup: TaskSetup<z.output<Schema>, Item>): Readonly<Record<string, unknown>>;
  make(setup: TaskSetup<z.output<Schema>, Item>): Promise<Omit<Task, "name">> | Omit<Task, "name">;
}

export interface DataReadOptions<Options> extends ReadOptions {
  readonly options: Options;
  /** Returns the sandbox, starting it on first use. */
  readonly sandbox: () => Promise<Sandbox>;
}

export interface TaskSetup<Options = Record<string, unknown>, Item = TaskItem> {
  readonly options: Options;
  readonly strategy: string;
  readonly challenges: string | readonly Item[];
  readonly concepts: readonly Concept[];
  /** Whether this is a flat run, which needs `items` and uses the defaults of the task's paper. */
  readonly flat: boolean;
  readonly settings: CommandSettings;
  /** A custom strategy supplied through the library API. */
  readonly customStrategy?: Strategy;
  readonly warn: (message: string) => void;
}

/** The settings outside `tasks` that a task may read. */
export interface CommandSettings extends StrategySettings {
  readonly preset?: "paper";
  readonly audit: "on" | "off";
  readonly judge: "designer" | "tester";
  readonly timeout: number;
  readonly language?: string;
  readonly packages?: string[];
  /** The path has been replaced with its text by the time that a task is made. */
  readonly context?: string | { readonly text: string };
  readonly samples?: number;
  readonly model: string;
  readonly roles: Readonly<Record<string, { readonly model?: string }>>;
  readonly mcts: { readonly maxConcepts: number };
  readonly prices: Readonly<Record<string, { readonly input: number; readonly output: number }>>;
}

export function defineTask<Schema extends z.ZodObject, Item extends TaskItem = TaskItem>(
  definition: TaskDefinition<Schema, Item>,
): TaskDefinition<Schema, Item> {
  return definition;
}
