import { makeLeaderboard, renderLeaderboard } from "../../reports/leaderboard.js";
import { plainJson } from "../../reports/plain-text.js";
import { runsToRank } from "../open-run.js";
import { type JsonFlag, printResult, say } from "../output.js";
import { writeOutput } from "../write-file.js";

export async function leaderboard(
  paths: string[],
  flags: JsonFlag & { out?: string },
): Promise<void> {
  const board = makeLeaderboard(await runsToRank(paths));
  if (flags.out !== undefined) {
    await writeOutput(flags.out, `${plainJson(board)}\n`);
    say(`Wrote ${flags.out}`);
  }
  printResult(flags, board, () => renderLeaderboard(board));
}
