/** Reads USACOArena's data: usaco_2025_dict.json and, beside it, usaco_2025/tests/<id>/. */

import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { z } from "zod";
import { isFolder, readDataFile, readJsonFile } from "../../datasets/files/folder.js";
import { InputError } from "../../support/errors.js";
import { linkTestlib, TESTLIB_REMEDY } from "../testlib.js";
import { taskItemSchema } from "../task.js";
import type { DataReadOptions } from "../task-definition.js";
import { corpusLinksSchema, linkCorpus } from "./corpus.js";
import { readTestFiles, testCaseDigest } from "./judge.js";
import {
  CONTEST_TIERS,
  type ContestCase,
  type ContestProblem,
  contestProblemSchema,
  TIER_POINTS,
} from "./problem.js";

const INDEX_FILE = "usaco_2025_dict.json";
/** Matches ids such as 1443_bronze_roundabout_rounding. */
const USACO_ID = /^(\d+)_(?:bronze|silver|gold|platinum)_/;

export const problemSetSchema = taskItemSchema.extend({
  problems: z.array(contestProblemSchema),
  corpus: corpusLinksSchema.optional(),
});
export type ProblemSet = z.infer<typeof problemSetSchema>;

const limit = z.coerce.number().positive().nullish();
const entrySchema = z.object({
  name: z.string(),
  description: z.string(),
  problem_level: z.string().trim().toLowerCase().pipe(z.enum(CONTEST_TIERS)),
  samples: z.array(z.object({ input: z.string(), output: z.string() })).nullish(),
  runtime_limit: limit,
  memory_limit: limit,
  solution: z.string().nullish(),
});

/**
 * Returns the contests, oldest first. Tests are read only for the last `options.contests`; the
 * earlier ones only supply hints.
 */
export async function readUsaco(
  location: string,
  {
    options,
    ...readOptions
  }: Omit<DataReadOptions<{ contests: number; publishedHints?: boolean }>, "sandbox">,
): Promise<ProblemSet[]> {
  const path = resolve(isFolder(location) ? join(location, INDEX_FILE) : location);
  const entries = Object.entries(
    await readJsonFile(path, z.record(z.string(), entrySchema), readOptions),
  );
  if (entries.length === 0)
    throw new InputError(`${path} holds no problems. Name USACOArena's ${INDEX_FILE}.`);
  const testsOf = (name: string): string => join(dirname(path), name, "tests");
  const preferred = testsOf(basename(path).replace(/(?:_dict)?\.\w+$/, ""));
  const tests = [preferred, testsOf("usaco_2025")].find(isFolder) ?? preferred;

  const sets = groupIntoContests(entries.map(toProblem).sort((a, b) => byNumber(a.id, b.id)));
  for (const problem of sets.slice(-options.contests).flatMap(({ problems }) => problems)) {
    const folder = join(tests, basename(problem.id));
    problem.tests = await readTests(folder);
    const checker = await readChecker(folder);
    if (checker) problem.checker = checker;
  }
  const corpus = options.publishedHints ? await linkCorpus(dirname(path), readOptions) : [];
  return corpus.length > 0 ? sets.map((set) => ({ ...set, corpus })) : sets;
}

function toProblem([id, entry]: [string, z.infer<typeof entrySchema>]): ContestProblem {
  return {
    id,
    tier: entry.problem_level,
    title: entry.name,
    statement: entry.description,
    samples: entry.samples ?? [],
    seconds: entry.runtime_limit ?? 1,
    memoryMb: entry.memory_limit ?? 256,
    solution: entry.solution ?? undefined,
    tests: { files: [] },
  };
}

/**
 * Groups problems into contests, which the file does not record. USACO numbers each contest from
 * bronze up, so a new one begins where the tier drops. If any id has another form, all the problems
 * make one contest.
 */
function groupIntoContests(sorted: readonly ContestProblem[]): ProblemSet[] {
  const isNumbered = sorted.every(({ id }) => USACO_ID.test(id));
  const sets: ProblemSet[] = [];
  let points = Infinity;
  for (const problem of sorted) {
    if (sets.length === 0 || (isNumbered && TIER_POINTS[problem.tier] < points)) {
      const id = isNumbered ? `contest ${parseInt(problem.id, 10)}` : "contest";
      sets.push({ id, concepts: [], difficulty: null, problems: [] });
    }
    sets.at(-1)?.problems.push(problem);
    points = TIER_POINTS[problem.tier];
  }
  return sets;
}

function byNumber(a: string, b: string): number {
  return a.localeCompare(b, "en", { numeric: true });
}

async function readTests(folder: string): Promise<ContestProblem["tests"]> {
  const names = isFolder(folder) ? readdirSync(folder) : [];
  const inputs = names.filter((name) => /^(?:\d+\.in|I\.\d+)$/.test(name)).sort(byNumber);
  if (inputs.length === 0)
    throw new InputError(
      `${folder} holds no tests. Put them there as N.in and N.out, or I.N and O.N.`,
    );
  const files: (ContestCase & { digest: string })[] = [];
  for (const name of inputs) {
    const answer = name.replace(/in$/, "out").replace(/^I/, "O");
    if (!names.includes(answer))
      throw new InputError(`${folder} has ${name} and no ${answer}. Add it.`);
    const paths = { input: join(folder, name), output: join(folder, answer) };
    files.push({ ...paths, digest: testCaseDigest(await readTestFiles(paths)) });
  }
  return { files };
}

/** Reads checker.py or, failing that, checker.cpp. */
async function readChecker(folder: string): Promise<ContestProblem["checker"]> {
  const [python, cpp] = [join(folder, "checker.py"), join(folder, "checker.cpp")];
  if (existsSync(python)) return { source: await readDataFile(python) };
  if (!existsSync(cpp)) return undefined;
  const source = await readDataFile(cpp);
  const link = await linkTestlib(source, folder);
  if (link === undefined)
    throw new InputError(`${cpp} includes testlib.h, which was not found. ${TESTLIB_REMEDY}`);
  return { source, language: "cpp", ...link };
}
