import type { z } from "zod";
import type { StrategySettings } from "../agents/strategies/strategies.js";
import type { Strategy } from "../agents/strategies/strategy.js";
import type { Concept } from "../concepts/concept.js";
import type { ReadOptions } from "../datasets/files/read-text.js";
import type { Sandbox } from "../sandbox/sandbox.js";
import type { Task, TaskItem } from "./task.js";

/** A line of the table of tasks: what `--task` names. */
export interface TaskDefinition<
  Schema extends z.ZodObject = z.ZodObject,
  Own extends TaskItem = TaskItem,
> {
  /** Its part of the config file, under `tasks`. */
  readonly options: Schema;
  /** What `--strategy` takes. The first is the default. */
  readonly strategies: readonly [string, ...string[]];
  readonly takesOwnStrategy?: boolean;
  /** What `--challenges` takes beside a path. The first is the default. */
  readonly sources: readonly [string, ...string[]];
  /** The default of a flat run, where that is another. */
  readonly flatSource?: string;
  readonly concepts: readonly Concept[];
  /** Prices are among its rules, so a resume may not change them. */
  readonly heedsPrices?: boolean;
  /** Its published data, and the shape in which a run keeps its copy. */
  readonly data?: {
    readonly item: z.ZodType<Own>;
    read(path: string, reading: DataReadOptions<z.output<Schema>>): Promise<Own[]>;
  };
  /**
   * The options that have a part in such a run, with their defaults filled in; without this, all
   * of them. Runs that differ in one are ranked apart. One that changes no verdict is given as null.
   */
  inForce?(setup: TaskSetup<z.output<Schema>, Own>): Readonly<Record<string, unknown>>;
  make(setup: TaskSetup<z.output<Schema>, Own>): Promise<Omit<Task, "name">> | Omit<Task, "name">;
}

export interface DataReadOptions<Options> extends ReadOptions {
  readonly options: Options;
  /** Started when it is first wanted. */
  readonly sandbox: () => Promise<Sandbox>;
}

export interface TaskSetup<Options = Record<string, unknown>, Own = TaskItem> {
  readonly options: Options;
  readonly strategy: string;
  readonly challenges: string | readonly Own[];
  readonly concepts: readonly Concept[];
  /** A flat run needs `items`, and takes the paper's defaults. */
  readonly flat: boolean;
  readonly settings: CommandSettings;
  /** From a user of the library. */
  readonly ownStrategy?: Strategy;
  readonly warn: (message: string) => void;
}

/** The settings outside `tasks` that a task may heed. */
export interface CommandSettings extends StrategySettings {
  readonly audit: "on" | "off";
  readonly model: string;
  readonly roles: Readonly<Record<string, { readonly model?: string }>>;
  readonly mcts: { readonly maxConcepts: number };
  readonly prices: Readonly<Record<string, { readonly input: number; readonly output: number }>>;
}

export function defineTask<Schema extends z.ZodObject, Own extends TaskItem = TaskItem>(
  kind: TaskDefinition<Schema, Own>,
): TaskDefinition<Schema, Own> {
  return kind;
}
