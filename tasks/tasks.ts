import { codingTask, type CodingOptions } from "./coding/coding-task.js";
import type { Task } from "./task.js";

export const TASKS: Readonly<Record<string, (options: CodingOptions) => Task>> = {
  coding: codingTask,
};
