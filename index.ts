/** The library. Whatever is exported here keeps working in every later release. */

export { evaluate } from "./engine/evaluate.js";
export { resume } from "./engine/resume.js";
export { type Estimate, estimate } from "./engine/estimate.js";
export {
  design,
  type DesignOptions,
  type DesignResult,
  estimateDesign,
} from "./engine/design/design.js";
export { grade, type GradeOptions, verify, type VerifyOptions } from "./engine/grade.js";
export { readRun, type SavedRun } from "./trees/saved-run.js";
export { type Leaderboard, makeLeaderboard } from "./reports/leaderboard.js";
export { makeReport, type Report } from "./reports/report.js";
export { type Comparison, compareRuns } from "./reports/compare.js";

export type { RunOptions } from "./engine/options.js";
export type { ProgressEvent } from "./engine/run/events.js";
export type { Grades } from "./tasks/coding/grade-samples.js";
export type { Verification } from "./tasks/coding/verify-bank.js";
export type { RunSummary } from "./trees/run-summary.js";

export { InputError } from "./support/errors.js";
export { ModelError } from "./models/model.js";
export { NoSandboxError } from "./sandbox/open-sandbox.js";

// What you need to write your own model, sandbox, strategy or task.
export type { Model, ModelRequest, Reply } from "./models/model.js";
export type { Job, JobResult, Sandbox } from "./sandbox/sandbox.js";
export { openSandbox } from "./sandbox/open-sandbox.js";
export type { Strategy } from "./agents/strategies/strategy.js";
export type { Assignment, Task, TaskContext } from "./tasks/task.js";
export type { Role } from "./agents/roles/role.js";
export type { Outcome } from "./challenges/outcome.js";
