import { createHash } from "node:crypto";
import { isScored } from "../challenges/outcome.js";
import { toBankLine } from "../datasets/banks/write-bank.js";
import { InputError } from "../support/errors.js";
import { readPosedChallenges } from "./posed-challenges.js";
import type { SavedRun } from "./saved-run.js";

/** Returns each distinct scored challenge as a JSON line in Faultline's bank format. */
export async function exportBank(
  runs: readonly SavedRun[],
  warn?: (message: string) => void,
): Promise<string[]> {
  const lines = new Map<string, string>();
  const ids = new Set<string>();
  for (const { dir, manifest, tree } of runs) {
    const posed = await readPosedChallenges(dir, warn);
    if (posed.length === 0 && tree.evaluations.some(isScored)) {
      throw new InputError(
        `A bank holds functions to write, and ${dir} (--task ${manifest.protocol.task}) has none. Use --format csv.`,
      );
    }
    const { challenges, audit } = manifest.protocol;
    const isBank = /^(?:the first \d+ of )?bank /.test(challenges);
    if (posed.length > 0 && !audit && !isBank && challenges !== "procedural") {
      throw new InputError(
        `The tests in ${dir} were not audited, and a bank's tests are trusted. Export a run made with --audit on.`,
      );
    }
    for (const challenge of posed) {
      const digest = createHash("sha256")
        .update(`${challenge.entryPoint} ${challenge.statement}`)
        .digest("hex");
      // Two tasks of a bank may share a statement and differ in their tests.
      const key = isBank ? `${digest} ${challenge.id}` : digest;
      if (lines.has(key)) continue;
      const id = ids.has(challenge.id) ? `${challenge.id} ${digest.slice(0, 8)}` : challenge.id;
      ids.add(id);
      lines.set(key, toBankLine({ ...challenge, id }));
    }
  }
  if (lines.size === 0)
    throw new InputError("No challenge has a pass or a failure yet, so there is none to export.");
  return [...lines.values()];
}
