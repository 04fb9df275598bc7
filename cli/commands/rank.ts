/** The commands that rank and compare saved runs. */

import { compareRuns, renderComparison } from "../../reports/compare.js";
import { makeLeaderboard, renderLeaderboard } from "../../reports/leaderboard.js";
import { toSafeJson } from "../../reports/safe-text.js";
import { EXIT_CODES } from "../exit-codes.js";
import { openRunsForRanking } from "../open-run.js";
import { type JsonFlag, printNotice, printResult } from "../output.js";
import { writeOutput } from "../write-file.js";

export async function leaderboardCommand(
  paths: string[],
  flags: JsonFlag & { out?: string },
): Promise<void> {
  const board = makeLeaderboard(await openRunsForRanking(paths));
  if (flags.out !== undefined) {
    await writeOutput(flags.out, `${toSafeJson(board)}\n`);
    printNotice(`Wrote ${flags.out}`);
  }
  printResult(flags, board, () => renderLeaderboard(board));
}

export async function compareCommand(a: string, b: string, flags: JsonFlag): Promise<void> {
  const comparison = compareRuns(await openRunsForRanking([a]), await openRunsForRanking([b]));
  printResult(flags, comparison, () => renderComparison(comparison));
  if (comparison.verdict === "worse") process.exitCode = EXIT_CODES.gateMissed;
}
