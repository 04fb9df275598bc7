import type { TranscriptStep } from "../../challenges/outcome.js";
import type { TaskContext } from "../task.js";
import type { ToolQuestion } from "./question.js";
import type { ToolSet } from "./run-program.js";

/** What a strategy is given to answer one question. */
export interface Episode extends Pick<TaskContext, "ask" | "sandbox" | "random"> {
  readonly question: ToolQuestion;
  readonly toolSet: ToolSet;
  readonly transcript: TranscriptStep[];
}

export interface Submission {
  readonly answer?: string;
  /** The first program's answer in a tree, or the first answer given in a conversation. */
  readonly firstAnswer?: string;
  /** Why there is no answer, if there is none. */
  readonly stop?: string;
  readonly turns: number;
  readonly metrics?: Readonly<Record<string, number>>;
}
