import {
  design,
  type DesignOptions,
  type DesignResult,
  estimateDesign,
} from "../../engine/design/design.js";
import {
  formatCommand,
  formatCount,
  formatLauncher,
  formatModelName,
  formatSpending,
  quoteForShell,
} from "../../reports/format.js";
import { toSafeLine } from "../../reports/safe-text.js";
import { readTree } from "../../trees/saved-run.js";
import { EXIT_CODES } from "../exit-codes.js";
import { watchForInterruption } from "../interruption.js";
import { printNotice, printResult } from "../output.js";
import { DESIGN_WORDING, ProgressDisplay } from "../progress.js";
import { printEstimate, printStop, stopExitCode } from "../run-output.js";
import { configFromFlags, type SettingFlags } from "../settings-from-flags.js";

type DesignFlags = SettingFlags & Pick<DesignOptions, "out" | "count"> & { dryRun?: boolean };

export async function designCommand({ out, count, dryRun, ...flags }: DesignFlags): Promise<void> {
  const options = { ...(await configFromFlags(flags)), out, count };
  if (!dryRun)
    return designWithProgress(flags, out, (control) => design({ ...options, ...control }));
  const onProgress = new ProgressDisplay().onEvent;
  printEstimate(flags, await estimateDesign({ ...options, onProgress }), "design");
}

/** Runs `start`, showing progress and handling Ctrl-C. `target` is what `resume` would be given. */
export async function designWithProgress(
  flags: SettingFlags,
  target: string,
  start: (control: Pick<DesignOptions, "signal" | "onProgress">) => Promise<DesignResult>,
): Promise<void> {
  const progress = new ProgressDisplay(DESIGN_WORDING);
  const interruption = watchForInterruption(
    (line) => progress.note(line),
    () => `To continue: ${formatCommand("resume", target)}`,
  );
  const result = await start({ ...interruption, onProgress: progress.onEvent });
  const { run, challenges, count } = result;
  printResult(flags, result, () => renderDesign(result));
  if (run?.stop) {
    printStop(run.stop, (limit) => `To continue: ${formatCommand("resume", run.dir, limit)}`);
    process.exitCode = stopExitCode(run.stop.reason, interruption.signal.aborted);
  } else if (run && challenges < count) {
    const last = (await readTree(run.dir)).evaluations.findLast(
      ({ verdict }) => verdict !== "passed",
    );
    printNotice(
      `Too many designs failed to reach ${count}. The last: ${toSafeLine(last?.explanation ?? "")}`,
    );
    printNotice(`  ${formatCommand("inspect", run.dir, `--evaluation ${last?.number ?? 1}`)}`);
    process.exitCode = EXIT_CODES.failure;
  }
}

function renderDesign({ bank, challenges, added, byDifficulty, run }: DesignResult): string {
  const levels = Object.entries(byDifficulty).map(([level, count]) => `${count} ${level}`);
  const size = `${toSafeLine(bank)} has ${formatCount(challenges, "challenge")}: ${levels.join(", ")}.`;
  if (run === undefined) return `${size}\nRaise --count to add more.`;
  const discarded = run.verdicts.void + run.verdicts.error;
  return [
    challenges > 0 ? size : "No challenge has passed its checks, so no bank was written.",
    `${formatModelName(run)} designed ${added}, and ${discarded} more were discarded. ${formatSpending(run)}, ${Math.round(run.seconds)} s.`,
    ...(challenges > 0 && !run.stop
      ? [
          `To evaluate a model on it: ${formatLauncher()} run --challenges ${quoteForShell(bank)} --search flat --strategy direct --model MODEL`,
        ]
      : []),
  ].join("\n");
}
