import type { SavedRun } from "../../trees/saved-run.js";

export interface ExportResult {
  /** One file's content, or a folder's files by their paths within it. */
  readonly content: string | ReadonlyMap<string, string>;
  /** How many of what. */
  readonly count: number;
  readonly noun: string;
  /** The command that takes what was written, given its path. */
  readonly next?: (out: string) => string;
}

export type Exporter = (
  runs: readonly SavedRun[],
  warn: (message: string) => void,
) => ExportResult | Promise<ExportResult>;
