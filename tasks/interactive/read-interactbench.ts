/** Reads InteractBench, one folder per problem. */

import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { z } from "zod";
import { isFolder, readDataFile, readJsonFile } from "../../datasets/files/folder.js";
import { INPUT_LIMITS } from "../../datasets/files/limits.js";
import type { ReadOptions } from "../../datasets/files/read-text.js";
import { InputError } from "../../support/errors.js";
import { canonicalName } from "../../support/names.js";
import { withoutCases } from "./case-files.js";
import { LEVELS_BY_TIER } from "./tiers.js";
import { DEFAULT_INTERACTIVE_LIMITS, type InteractiveProblem } from "./problem.js";
import { linkTestlib, TESTLIB_REMEDY } from "../testlib.js";

/** In the published data, later cases are for the adaptive interactor. */
const LAST_FIXED_CASE = 100;

type TieredProblem = Omit<InteractiveProblem, "difficulty"> & {
  tier: string;
  caseNames?: string[];
};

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

/** Once the cases exceed `maxHeldBytes`, those of the remaining problems stay in their files. */
export async function readInteractBench(
  root: string,
  options?: ReadOptions,
  maxHeldBytes: number = INPUT_LIMITS.dataBytes,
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
    const { tier, caseNames = [], ...rest } = await readProblem(folder, options);
    const [levels = [], count = 0] = [LEVELS_BY_TIER[tier], tierCounts.get(tier)];
    tierCounts.set(tier, count + 1);
    const problem = { ...rest, difficulty: levels[count % levels.length] ?? null };
    size += problem.cases.reduce((total, { length }) => total + length, 0);
    problems.push(
      size > maxHeldBytes ? withoutCases(problem, folder, caseNames, options?.encoding) : problem,
    );
  }
  return problems;
}

async function readProblem(folder: string, options?: ReadOptions): Promise<TieredProblem> {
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
  const exclude = (reason: string, explanation: string): TieredProblem => ({
    ...problem,
    interactor: "",
    cases: [],
    excluded: { reason, explanation },
  });
  const path = ["py", "cpp"]
    .map((extension) => join(folder, "interactor", `${mode}.${extension}`))
    .find((each) => existsSync(each));
  const isCpp = !path?.endsWith(".py");
  if (isCpp && existsSync(join(folder, "problem.json")))
    return exclude(
      "unsupported",
      "It has a problem.json, as the IOI problems do. They need another runner.",
    );
  if (path === undefined)
    return exclude("broken-item", `It has no interactor/${mode}.cpp or ${mode}.py.`);

  const hasPools = isCpp || meta.interactor_mode === "both";
  const names = (isFolder(join(folder, "cases")) ? readdirSync(join(folder, "cases")) : [])
    .filter((name) => /^\d+\.in$/.test(name))
    .filter((name) => !hasPools || modeOfCase(name) === mode)
    .sort();
  if (names.length === 0) {
    const numbers = `${mode === "adaptive" ? "above" : "up to"} ${LAST_FIXED_CASE}`;
    return exclude(
      "broken-item",
      `It has no cases/NNN.in${isCpp ? ` with a number ${numbers}` : ""}.`,
    );
  }

  const interactor = await readDataFile(path, options);
  const link = isCpp ? await linkTestlib(interactor, dirname(path)) : {};
  if (link === undefined)
    return exclude(
      "missing-package",
      `Its interactor includes testlib.h, which was not found. ${TESTLIB_REMEDY}`,
    );
  const cases: string[] = [];
  for (const name of names) cases.push(await readDataFile(join(folder, "cases", name), options));
  return {
    ...problem,
    interactor,
    ...(isCpp && { interactorLanguage: "cpp" }),
    ...link,
    cases,
    caseNames: names,
  };
}

function modeOfCase(name: string): string {
  return parseInt(name, 10) > LAST_FIXED_CASE ? "adaptive" : "non_adaptive";
}
