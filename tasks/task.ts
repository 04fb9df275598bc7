import { z } from "zod";
import type { AskModel, Role } from "../agents/roles/role.js";
import { difficultySchema, itemProblemSchema } from "../challenges/challenge.js";
import type { Outcome } from "../challenges/outcome.js";
import type { Random } from "../support/random.js";
import type { StateLabels } from "../concepts/state.js";
import type { Sandbox } from "../sandbox/sandbox.js";

/** Evaluates a model at a given state. If `evaluate` throws, the verdict is `error`. */
export interface Task {
  readonly name: string;
  readonly roles: readonly Role[];
  /** The fixed list of challenges. A task without one generates a challenge for any state. */
  readonly items?: readonly TaskItem[];
  /** The fewest and the most calls that one evaluation makes to each kind of model. */
  readonly calls?: Partial<Record<Role["playedBy"], readonly [fewest: number, most: number]>>;
  /** The spending cap of one evaluation. Once it is reached, the model is not called again. */
  readonly allowanceUsd?: number;
  /** The evaluation conditions. Runs that differ in any of them are ranked separately. */
  readonly terms?: {
    readonly strategy: string;
    readonly attempts?: number;
    readonly audit?: boolean;
    /** Set where a hidden judge gives the verdicts. */
    readonly judge?: "designer";
    /** The language of the model's programs. Absent means Python. */
    readonly language?: string;
  };
  /** The models of one command compete: they run concurrently and communicate by `exchange`. */
  readonly hasRivals?: boolean;
  /** Throws, before any model call, if this machine lacks something that the task needs. */
  check?(sandbox: Sandbox): Promise<void>;
  evaluate(assignment: Assignment, context: TaskContext): Promise<Outcome>;
}

export interface TaskItem extends StateLabels {
  readonly id: string;
  /** The path of a file that holds a part of the item. It may move without changing the item. */
  readonly sourceFile?: string;
  /** Why the item cannot be run, such as a missing compiler. It is listed but not scored. */
  readonly excluded?: { readonly reason: string; readonly explanation: string };
  /** Why the item's verdicts may be wrong. It is still run and scored, and reports flag it. */
  readonly caution?: { readonly reason: string; readonly explanation: string };
}

/** The base schema that each task's item schema extends. */
export const taskItemSchema = z.object({
  id: z.string(),
  concepts: z.array(z.string()),
  difficulty: difficultySchema.nullable(),
  excluded: itemProblemSchema.optional(),
});

export interface Assignment extends StateLabels {
  /** The id of the item to evaluate, for a task with a fixed list. */
  readonly item?: string;
  /** Whether to run the analysts. */
  readonly analyse: boolean;
}

/**
 * The services that an evaluation uses. A task that uses nothing else can be resumed, because these
 * return the same results on replay.
 */
export interface TaskContext {
  readonly ask: AskModel;
  /** Returns whether a model is assigned to the role. The analysts may have none. */
  readonly hasModelFor: (role: Role) => boolean;
  readonly sandbox: Sandbox;
  /** @deprecated Use `hasModelFor`. */
  readonly isCast: TaskContext["hasModelFor"];
  /**
   * Runs `work` once and journals its JSON result, not each sandbox job. On resume, returns the
   * saved result. `key` is any JSON value that identifies the work.
   */
  readonly memoize: <T>(key: unknown, work: (sandbox: Sandbox) => Promise<T>) => Promise<T>;
  /** @deprecated Use `memoize`. */
  readonly conclude: TaskContext["memoize"];
  /**
   * Sends a JSON message to rival models' evaluations of the same item, and waits for their
   * messages for that round. A rival whose evaluation has ended yields null.
   */
  readonly exchange: <T>(message: T) => Promise<(T | null)[]>;
  readonly random: Random;
  /** Returns the titles of all earlier evaluations at this state, waiting until each has one. */
  readonly usedTitles: () => Promise<readonly string[]>;
  /** Records the title, so that later evaluations at this state can proceed before this ends. */
  readonly claimTitle: (title: string) => void;
}
