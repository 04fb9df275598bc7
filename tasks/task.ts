import { z } from "zod";
import type { AskModel, Role } from "../agents/roles/role.js";
import { difficultySchema, itemProblemSchema } from "../challenges/challenge.js";
import type { Outcome } from "../challenges/outcome.js";
import type { Random } from "../support/random.js";
import type { StateLabels } from "../concepts/state.js";
import type { Sandbox } from "../sandbox/sandbox.js";

/** A state in, an outcome out. If `evaluate` throws, the verdict is `error`. */
export interface Task {
  readonly name: string;
  readonly roles: readonly Role[];
  /** Its fixed list of challenges. Without one, it can pose a new challenge at any state. */
  readonly items?: readonly TaskItem[];
  /** The fewest and the most calls that one evaluation makes to each kind of model. */
  readonly calls?: Partial<Record<Role["playedBy"], readonly [fewest: number, most: number]>>;
  /** It makes no further call to the model in an evaluation that has cost this much. */
  readonly allowanceUsd?: number;
  /** How the model is put to it. Runs that differ in any of this are ranked apart. */
  readonly terms?: {
    readonly strategy: string;
    readonly attempts?: number;
    readonly audit?: boolean;
  };
  /** The models of one command meet: their runs go side by side, and `exchange` joins them. */
  readonly hasRivals?: boolean;
  evaluate(assignment: Assignment, context: TaskContext): Promise<Outcome>;
}

export interface TaskItem extends StateLabels {
  readonly id: string;
  /** Why it cannot be posed, as for want of a compiler. It is listed, and counts in no rate. */
  readonly excluded?: { readonly reason: string; readonly explanation: string };
  /** Why its verdicts may be wrong. It is posed and counted, and reports say so. */
  readonly caution?: { readonly reason: string; readonly explanation: string };
}

/** What the schema of a task's own items extends. */
export const taskItemSchema = z.object({
  id: z.string(),
  concepts: z.array(z.string()),
  difficulty: difficultySchema.nullable(),
  excluded: itemProblemSchema.optional(),
});

export interface Assignment extends StateLabels {
  /** The id of the item to pose, for a task with a fixed list. */
  readonly item?: string;
  /** Whether the analysts are wanted. */
  readonly analyse: boolean;
}

/** A task that draws only on these can be resumed: it gets the same answers the second time. */
export interface TaskContext {
  readonly ask: AskModel;
  /** Whether a model plays the role. The analysts may have none. */
  readonly hasModelFor: (role: Role) => boolean;
  readonly sandbox: Sandbox;
  /** @deprecated Use `hasModelFor`. */
  readonly isCast: TaskContext["hasModelFor"];
  /**
   * Runs `work` once and journals its JSON result, not each sandbox job. On resume, returns the
   * saved result. `key` is any JSON value that says what is being worked out.
   */
  readonly memoize: <T>(key: unknown, work: (sandbox: Sandbox) => Promise<T>) => Promise<T>;
  /** @deprecated Use `memoize`. */
  readonly conclude: TaskContext["memoize"];
  /**
   * Posts JSON to the rivals' evaluations of the same item, and waits for their posts of that
   * round. One whose evaluation has ended gives null.
   */
  readonly exchange: <T>(post: T) => Promise<(T | null)[]>;
  readonly random: Random;
  /** The titles of all earlier evaluations at this state. It waits until they have theirs. */
  readonly usedTitles: () => Promise<readonly string[]>;
  /** Lets later evaluations at this state go ahead before this one ends. */
  readonly claimTitle: (title: string) => void;
}
