import { join } from "node:path";

export const DEFAULT_RUNS_FOLDER = "runs";

export function runPaths(dir: string): Record<"manifest" | "tree" | "journal" | "bank", string> {
  return {
    manifest: join(dir, "manifest.json"),
    tree: join(dir, "tree.json"),
    journal: join(dir, "journal.jsonl"),
    bank: join(dir, "bank.json"),
  };
}
