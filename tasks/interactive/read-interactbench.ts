/** Reads InteractBench, one folder per problem. A problem runs only with a Python interactor. */

import { existsSync, readdirSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { z } from "zod";
import type { Difficulty } from "../../concepts/state.js";
import { isFolder, readDataFile, readJsonFile } from "../../datasets/files/folder.js";
import { formatMebibytes, INPUT_LIMITS } from "../../datasets/files/limits.js";
import type { ReadOptions } from "../../datasets/files/read-text.js";
import { InputError } from "../../support/errors.js";
import { canonicalName } from "../../support/names.js";
import { DEFAULT_INTERACTIVE_LIMITS, type InteractiveProblem } from "./problem.js";

/** The problems of each InteractBench tier are assigned to these difficulties in rotation. */
const LEVELS_BY_TIER: Readonly<Record<string, readonly Difficulty[]>> = {
  easy: ["very easy", "easy"],
  medium: ["medium"],
  hard: ["hard", "very hard"],
};
/** If a problem has both kinds of interactor, later cases are for the adaptive one. */
const LAST_FIXED_CASE = 100;

const limitField = z.coerce.number().positive().nullish();
const metaSchema = z.object({
  difficulty: z
    .string()
    .transform(canonicalName)
    .pipe(z.enum(["easy", "medium", "hard", ""]))
    .nullish(),
  cate: z.array(z.string()).nullish(),
  cpu_time_limit_ms: limitField,
  memory_limit_mb: limitField,
  interactor_mode: z.enum(["non_adaptive", "adaptive", "both", ""]).nullish(),
});

export async function readInteractBench(
  root: string,
  options?: ReadOptions,
): Promise<InteractiveProblem[]> {
  const isProblem = (folder: string): boolean => existsSync(join(folder, "meta.json"));
  const children = isFolder(root)
    ? readdirSync(root)
        .sort()
        .map((name) => join(root, name))
    : [];
  const folders = isProblem(root) ? [root] : children.filter(isProblem);
  if (folders.length === 0)
    throw new InputError(
      `${root} holds no problem. Name a folder of folders, each with desc.md and meta.json.`,
    );

  const problems: InteractiveProblem[] = [];
  const tierCounts = new Map<string, number>();
  let size = 0;
  for (const folder of folders) {
    const { tier, ...problem } = await readProblem(folder, options);
    const [levels = [], count = 0] = [LEVELS_BY_TIER[tier], tierCounts.get(tier)];
    tierCounts.set(tier, count + 1);
    problems.push({ ...problem, difficulty: levels[count % levels.length] ?? null });
    size += problem.cases.reduce((total, { length }) => total + length, 0);
    if (size > INPUT_LIMITS.dataBytes)
      throw new InputError(
        `The cases in ${root} hold more than ${formatMebibytes(INPUT_LIMITS.dataBytes)}. Split the folder.`,
      );
  }
  return problems;
}

async function readProblem(
  folder: string,
  options?: ReadOptions,
): Promise<Omit<InteractiveProblem, "difficulty"> & { tier: string }> {
  const meta = await readJsonFile(join(folder, "meta.json"), metaSchema, options);
  const problem = {
    id: basename(resolve(folder)),
    tier: meta.difficulty ?? "",
    concepts: [...new Set(meta.cate?.map(canonicalName))].sort(),
    statement: (await readDataFile(join(folder, "desc.md"), options)).trim(),
    cpuMs: meta.cpu_time_limit_ms ?? DEFAULT_INTERACTIVE_LIMITS.cpuMs,
    memoryMb: meta.memory_limit_mb ?? DEFAULT_INTERACTIVE_LIMITS.memoryMb,
  };
  const mode = meta.interactor_mode === "adaptive" ? "adaptive" : "non_adaptive";
  const interactor = join(folder, "interactor", `${mode}.py`);
  const names = (isFolder(join(folder, "cases")) ? readdirSync(join(folder, "cases")) : [])
    .filter((name) => /^\d+\.in$/.test(name))
    .filter((name) => meta.interactor_mode !== "both" || parseInt(name, 10) <= LAST_FIXED_CASE)
    .sort();
  const excluded = !existsSync(interactor)
    ? {
        reason: "unsupported",
        explanation:
          "Its interactor is in C++. Put a Python version beside it, with the extension .py.",
      }
    : names.length === 0 && { reason: "broken-item", explanation: "It has no cases/NNN.in." };
  if (excluded) return { ...problem, interactor: "", cases: [], excluded };

  const cases: string[] = [];
  for (const name of names) cases.push(await readDataFile(join(folder, "cases", name), options));
  return { ...problem, interactor: await readDataFile(interactor, options), cases };
}
