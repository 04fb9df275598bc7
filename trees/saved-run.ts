import { existsSync } from "node:fs";
import { JSONFile } from "lowdb/node";
import { z } from "zod";
import { difficultySchema } from "../challenges/challenge.js";
import { errorMessage, InputError } from "../support/errors.js";
import { isLocked } from "./lock.js";
import { countStates, FORMAT_VERSION, type Manifest, manifestSchema } from "./manifest.js";
import { runPaths } from "./run-files.js";
import { type Tree, treeSchema } from "./tree.js";

export interface SavedRun {
  readonly dir: string;
  readonly manifest: Manifest;
  readonly tree: Tree;
}

export class DamagedFileError extends InputError {}

export async function readRun(dir: string): Promise<SavedRun> {
  return { dir, manifest: await readManifest(dir), tree: await readTree(dir) };
}

export async function readTree(dir: string): Promise<Tree> {
  const path = runPaths(dir).tree;
  const remedy = 'Rebuild it from the journal with "faultline resume".';
  return validate(treeSchema, await readJson(path, remedy), path, remedy);
}

export async function readManifest(dir: string): Promise<Manifest> {
  const path = runPaths(dir).manifest;
  const remedy = "Restore it from a copy.";
  const data = await readJson(path, remedy);
  const version = z.object({ formatVersion: z.number() }).safeParse(data).data?.formatVersion ?? 0;
  if (version > FORMAT_VERSION) {
    throw new InputError(
      `${dir} is in run format ${version}, and this Faultline reads up to ${FORMAT_VERSION}. Upgrade it.`,
    );
  }
  const manifest = validate(manifestSchema, data, path, remedy);
  if (
    manifest.bankStates === undefined &&
    !manifest.protocol.flat &&
    existsSync(runPaths(dir).bank)
  ) {
    // Format 1 does not count the bank's states, which a search's score is an average over.
    const labels = z.object({
      concepts: z.array(z.string()),
      difficulty: difficultySchema.nullable(),
      excluded: z.unknown().optional(),
    });
    manifest.bankStates = await readSavedBank(dir, labels).then(countStates, () => undefined);
  }
  if (manifest.status !== "running" || isLocked(dir)) return manifest;
  const stop = { reason: "killed", message: "Its process ended without warning." };
  return { ...manifest, status: "stopped", stop };
}

/** Reads the run's own copy of its bank, so that a resume does not need the original file. */
export async function readSavedBank<T>(dir: string, item: z.ZodType<T>): Promise<T[]> {
  const path = runPaths(dir).bank;
  const remedy = "Restore it from a copy.";
  return validate(z.array(item), await readJson(path, remedy), path, remedy);
}

async function readJson(path: string, remedy: string): Promise<unknown> {
  const data = await new JSONFile(path).read().catch((error: unknown) => {
    throw new DamagedFileError(`${path} cannot be read (${errorMessage(error)}). ${remedy}`);
  });
  if (data === null) throw new DamagedFileError(`${path} is missing. ${remedy}`);
  return data;
}

function validate<T>(schema: z.ZodType<T>, data: unknown, path: string, remedy: string): T {
  const parsed = schema.safeParse(data);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  throw new DamagedFileError(
    `${path} is damaged (${issue?.path.join(".") ?? ""}: ${issue?.message ?? ""}). ${remedy}`,
  );
}
