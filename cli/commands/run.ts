import { dirname } from "node:path";
import { findDesignToResume, resumeDesign } from "../../engine/design/design.js";
import { estimate } from "../../engine/estimate.js";
import { evaluate } from "../../engine/evaluate.js";
import type { RunOptions } from "../../engine/options.js";
import { resume } from "../../engine/resume.js";
import { formatCommand, formatModelName, formatPercent } from "../../reports/format.js";
import { makeLeaderboard } from "../../reports/leaderboard.js";
import { renderRun, toRunResult } from "../../reports/run-report.js";
import { findRuns } from "../../trees/find-runs.js";
import type { RunSummary } from "../../trees/run-summary.js";
import { readManifest, readRun, type SavedRun } from "../../trees/saved-run.js";
import { EXIT_CODES } from "../exit-codes.js";
import { watchForInterruption } from "../interruption.js";
import { printNotice, printResult } from "../output.js";
import { ProgressDisplay } from "../progress.js";
import { printEstimate, printStop, stopExitCode } from "../run-output.js";
import { configFromFlags, type SettingFlags } from "../settings-from-flags.js";
import { designWithProgress } from "./design.js";

export async function runCommand({
  dryRun,
  ...flags
}: SettingFlags & { dryRun?: boolean }): Promise<void> {
  const config = await configFromFlags(flags);
  if (!dryRun)
    return runWithProgress(flags, config.out, (options) => evaluate({ ...config, ...options }));
  const onProgress = new ProgressDisplay().onEvent;
  printEstimate(flags, await estimate({ ...config, redis: flags.redis, onProgress }));
}

export async function resumeCommand(path: string | undefined, flags: SettingFlags): Promise<void> {
  const design = await findDesignToResume(path);
  if (design !== undefined) {
    const config = await configFromFlags(flags);
    return designWithProgress(flags, design, (control) =>
      resumeDesign(design, { ...config, ...control }),
    );
  }
  const config = await configFromFlags(flags, async () => {
    const [dir = ""] = await findRuns(path === undefined ? [] : [path]);
    return (await readManifest(dir)).protocol.task;
  });
  await runWithProgress(flags, path, (options) => resume(path, { ...config, ...options }));
}

/** Runs `start`, showing progress and handling Ctrl-C, then prints results and the next command. */
async function runWithProgress(
  flags: SettingFlags,
  out: string | undefined,
  start: (options: RunOptions) => Promise<RunSummary[]>,
): Promise<void> {
  const progress = new ProgressDisplay();
  const resumeHint = (folder: string | undefined, limit?: string): string => {
    const start =
      folder === undefined ? "faultline resume" : formatCommand("resume", folder, limit);
    return `To continue: ${start}${flags.redis === undefined ? "" : " --redis URL"}`;
  };
  const interruption = watchForInterruption(
    (line) => progress.note(line),
    () => resumeHint(out),
  );
  const summaries = await start({
    ...interruption,
    redis: flags.redis,
    onProgress: progress.onEvent,
  });

  const [first] = summaries;
  const folder = out ?? (summaries.length === 1 ? first?.dir : dirname(first?.dir ?? "")) ?? ".";
  const stop = summaries.find(({ status }) => status !== "done")?.stop;
  // After a failed write, what is on disk is older than the summary.
  const saved =
    stop?.reason === "disk" ? [] : await Promise.all(summaries.map(({ dir }) => readRun(dir)));
  const results = saved.map(toRunResult);
  const runs = summaries.map((summary, i) => ({ ...results[i], ...summary }));
  const next =
    summaries.length === 1
      ? `Every table: ${formatCommand("report", first?.dir ?? folder, "--full")}`
      : `Their ranking: ${formatCommand("leaderboard", folder)}`;
  printResult(flags, { runs }, () =>
    [
      "",
      ...results.map((each) => `${renderRun(each)}\n`),
      stop ? "" : `${next}\nIn a browser: ${formatCommand("view", folder)}`,
    ]
      .join("\n")
      .trimEnd(),
  );

  if (stop) printStop(stop, (limit) => resumeHint(folder, limit));
  process.exitCode = exitCode(summaries, stop?.reason, interruption.signal.aborted);
  for (const miss of process.exitCode === EXIT_CODES.done
    ? failUnderMessages(saved, flags.failUnder)
    : []) {
    printNotice(miss);
    process.exitCode = EXIT_CODES.gateMissed;
  }
}

function exitCode(
  summaries: readonly RunSummary[],
  stop: string | undefined,
  interrupted: boolean,
): number {
  if (stop !== undefined) return stopExitCode(stop, interrupted);
  const broken = summaries.some(
    ({ verdicts }) => verdicts.error > 0 && verdicts.passed + verdicts.failed === 0,
  );
  return broken ? EXIT_CODES.failure : EXIT_CODES.done;
}

/**
 * Returns a message for each model whose pooled score is below `--fail-under`, or would be if its
 * unscored outcomes had failed.
 */
export function failUnderMessages(runs: readonly SavedRun[], given: number | undefined): string[] {
  const threshold = given ?? runs[0]?.manifest.settings?.failUnder;
  if (typeof threshold !== "number") return [];
  return makeLeaderboard(runs).entries.flatMap((entry) => {
    const { score, scoreRange } = entry;
    const scores = `${formatModelName(entry)} scores ${formatPercent(score)}`;
    if (score === null || score < threshold) return `${scores}, below --fail-under ${threshold}.`;
    if (scoreRange === undefined || scoreRange[0] >= threshold) return [];
    return `${scores}, but ${formatPercent(scoreRange[0])} if its void and error outcomes had failed, which is below --fail-under ${threshold}.`;
  });
}
