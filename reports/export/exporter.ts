import type { SavedRun } from "../../trees/saved-run.js";

export interface ExportResult {
  /** The content of one file, or a map from relative path to content for a folder. */
  readonly content: string | ReadonlyMap<string, string>;
  /** The number of items exported. `noun` names one item, such as "evaluation". */
  readonly count: number;
  readonly noun: string;
  /** Returns a suggested command that uses the export, given the output path. */
  readonly next?: (out: string) => string;
}

export type Exporter = (
  runs: readonly SavedRun[],
  warn: (message: string) => void,
) => ExportResult | Promise<ExportResult>;
