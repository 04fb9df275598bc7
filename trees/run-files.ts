import { join } from "node:path";

export const DEFAULT_RUNS_FOLDER = "runs";

/** Only a run of `faultline design` has this file. */
export function designGoalPath(dir: string): string {
  return join(dir, "design.json");
}

export function runPaths(dir: string): Record<"manifest" | "tree" | "journal" | "bank", string> {
  return {
    manifest: join(dir, "manifest.json"),
    tree: join(dir, "tree.json"),
    journal: join(dir, "journal.jsonl"),
    bank: join(dir, "bank.json"),
  };
}
