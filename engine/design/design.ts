/** Designs a bank. It is a run like any other, so it has a journal and limits, and can be resumed. */

import { existsSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { z } from "zod";
import type { Challenge } from "../../challenges/challenge.js";
import { DIFFICULTIES } from "../../concepts/state.js";
import { InputError } from "../../support/errors.js";
import { bankDesignDefinition } from "../../tasks/coding/design-bank.js";
import {
  type DesignGoal,
  isDesignRun,
  readDesignGoal,
  writeDesignGoal,
} from "../../trees/design-run.js";
import { readPosedChallenges } from "../../trees/posed-challenges.js";
import { latestRuns, listRunFolders } from "../../trees/find-runs.js";
import { DEFAULT_RUNS_FOLDER, runPaths } from "../../trees/run-files.js";
import type { RunSummary } from "../../trees/run-summary.js";
import { readManifest } from "../../trees/saved-run.js";
import { type Estimate, estimateRuns } from "../estimate.js";
import { newRunFolder, startRuns } from "../evaluate.js";
import { type RunOptions, type SplitOptions, splitOptions } from "../options.js";
import { ChangedSettingsError } from "../plan/plan-resume.js";
import { resumeRuns } from "../resume.js";
import type { EmitProgress } from "../run/events.js";
import { appendToBank, readBankToExtend } from "./bank-file.js";
import { coverageSearch } from "./coverage-search.js";

/** The settings of a run that have no part in a design. One config file may serve both. */
const UNUSED = [
  "preset",
  "analyst",
  "task",
  "strategy",
  "challenges",
  "judge",
  "audit",
  "search",
  "budget",
  "runs",
  "ids",
  "samples",
  "system",
  "calibrate",
  "precision",
  "failUnder",
  "redis",
] as const satisfies (keyof RunOptions)[];

export interface DesignOptions extends Omit<RunOptions, (typeof UNUSED)[number] | "out"> {
  /** The bank's file, in JSON Lines. If it exists, it is extended. */
  readonly out: string;
  /** The size of the bank at the end, with the challenges that it has already. */
  readonly count?: number;
}

export interface DesignResult {
  readonly bank: string;
  /** The bank's size now. It is under `count` if the run stopped, or too many designs failed. */
  readonly challenges: number;
  readonly count: number;
  /** How many of them this run designed. */
  readonly added: number;
  readonly byDifficulty: Readonly<Record<string, number>>;
  /** Absent if the bank was large enough already. */
  readonly run?: RunSummary;
}

const DEFAULT_COUNT = 150;
const MAX_COUNT = 2000;

/** Writes or extends a bank. If an earlier call for the same file is unfinished, it is continued. */
export async function design({ out, count, ...options }: DesignOptions): Promise<DesignResult> {
  const unfinished = await findUnfinishedDesign(out);
  if (unfinished !== undefined) {
    try {
      return await resumeDesign(unfinished, { ...options, count });
    } catch (error) {
      if (!(error instanceof ChangedSettingsError)) throw error;
      await deliver(unfinished, await readDesignGoal(unfinished), true, options);
      const message = `${unfinished} had other settings, so a new run begins. Its finished challenges are in ${out}.`;
      options.onProgress?.({ type: "warning", message });
    }
  }

  const size = checkCount(count);
  const { split, existing } = await prepare(out, size, [], options);
  if (existing.length >= size) return describeBank(out, size, existing, 0);
  if (existing.length > 0 && split.config.model === undefined)
    throw new InputError(
      `Name a --designer, or ${out} would be extended with simulated challenges.`,
    );
  const dir = newRunFolder(["design"]);
  const goal = { bank: relative(dir, out), count: size };
  const config = { ...split.config, budget: budgetFor(size - existing.length), out: dir };
  const [run] = await startRuns({ ...split, config }, () => writeDesignGoal(dir, goal));
  return { ...(await deliver(dir, goal, run?.status === "done", options)), bank: out, run };
}

export async function resumeDesign(
  dir: string,
  { count, ...options }: Omit<DesignOptions, "out">,
): Promise<DesignResult> {
  const saved = await readDesignGoal(dir);
  const goal = { ...saved, count: checkCount(count ?? saved.count) };
  const out = join(dir, goal.bank);
  const { split, existing } = await prepare(
    out,
    goal.count,
    await readPosedChallenges(dir),
    options,
  );
  const budget = Math.max(
    budgetFor(goal.count - existing.length),
    (await readManifest(dir)).budget,
  );
  const [run] = await resumeRuns([dir], { ...split, config: { ...split.config, budget } });
  return { ...(await deliver(dir, goal, run?.status === "done", options)), run };
}

/** Runs the same checks as `design`, and estimates its calls and cost. Calls no model. */
export async function estimateDesign({ out, count, ...options }: DesignOptions): Promise<Estimate> {
  const size = checkCount(count);
  const unfinished = await findUnfinishedDesign(out);
  const designed = unfinished === undefined ? [] : await readPosedChallenges(unfinished);
  const { split, existing } = await prepare(out, size, designed, options);
  const budget = size - existing.length - designed.length;
  if (budget <= 0) throw new InputError(`${out} needs no more challenges. Raise --count.`);
  return estimateRuns({ ...split, config: { ...split.config, budget } });
}

/** Adds the run's finished challenges to its bank, as far as they are not there yet. */
async function deliver(
  dir: string,
  goal: DesignGoal,
  isOver: boolean,
  { encoding }: Pick<DesignOptions, "encoding">,
): Promise<DesignResult> {
  const out = join(dir, goal.bank);
  const [inFile, designed] = [
    await readBankToExtend(out, { encoding }),
    await readPosedChallenges(dir),
  ];
  const added = without(designed, inFile).slice(0, Math.max(0, goal.count - inFile.length));
  await appendToBank(out, inFile, added);
  await writeDesignGoal(dir, { ...goal, delivered: isOver });
  const bank = [...inFile, ...added];
  return describeBank(out, goal.count, bank, bank.length - without(bank, designed).length);
}

/** Some designs fail their checks, and are replaced. */
function budgetFor(missing: number): number {
  return 2 * missing + 10;
}

/** Returns the design that `resume` means, if any: by its folder, by its bank, or as the latest run. */
export async function findDesignToResume(path: string | undefined): Promise<string | undefined> {
  if (path !== undefined) return isDesignRun(path) ? path : findUnfinishedDesign(path);
  return (await latestRuns(listRunFolders(DEFAULT_RUNS_FOLDER))).find(isDesignRun);
}

async function findUnfinishedDesign(bank: string): Promise<string | undefined> {
  for (const dir of listRunFolders(DEFAULT_RUNS_FOLDER).filter(isDesignRun).reverse()) {
    const goal = await readDesignGoal(dir);
    if (
      !goal.delivered &&
      existsSync(runPaths(dir).manifest) &&
      resolve(dir, goal.bank) === resolve(bank)
    )
      return dir;
  }
  return undefined;
}

/** `designed` are the challenges of the run that is continued, which the file may have or lack. */
async function prepare(
  out: string,
  count: number,
  designed: readonly Challenge[],
  { designer, model, ...options }: Omit<DesignOptions, "out">,
): Promise<{ split: SplitOptions; existing: Challenge[] }> {
  const used = Object.entries(options).filter(([name]) => !UNUSED.some((each) => each === name));
  const { config, own, ...rest } = splitOptions({
    ...Object.fromEntries(used),
    model: designer ?? [model ?? []].flat()[0],
    task: "design",
  });
  const inFile = await readBankToExtend(out, { ...options, warn: rest.control.warn });
  const existing = without(inFile, designed);
  const parts = {
    definition: bankDesignDefinition([...existing, ...designed]),
    search: coverageSearch(existing, count),
  };
  // The run's budget allows for failures, so progress is shown against the challenges that are wanted.
  const emit: EmitProgress = (event) =>
    rest.control.emit(
      event.type === "start" ? { ...event, budget: Math.max(1, count - existing.length) } : event,
    );
  return {
    split: { ...rest, config, control: { ...rest.control, emit }, own: { ...own, ...parts } },
    existing,
  };
}

function checkCount(count = DEFAULT_COUNT): number {
  if (z.int().min(1).max(MAX_COUNT).safeParse(count).success) return count;
  throw new InputError(`--count must be a whole number from 1 to ${MAX_COUNT}.`);
}

function without(challenges: readonly Challenge[], others: readonly Challenge[]): Challenge[] {
  const statements = new Set(others.map(({ statement }) => statement.trim()));
  return challenges.filter(({ statement }) => !statements.has(statement.trim()));
}

function describeBank(
  bank: string,
  count: number,
  challenges: readonly Challenge[],
  added: number,
): DesignResult {
  const countAt = (level: string): number =>
    challenges.filter(({ difficulty }) => difficulty === level).length;
  const byDifficulty = Object.fromEntries(DIFFICULTIES.map((level) => [level, countAt(level)]));
  return { bank, challenges: challenges.length, count, added, byDifficulty };
}
