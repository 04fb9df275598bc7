import { compareRuns, renderComparison } from "../../reports/compare.js";
import { EXIT } from "../exit-codes.js";
import { runsToRank } from "../open-run.js";
import { type JsonFlag, printResult } from "../output.js";

export async function compare(a: string, b: string, flags: JsonFlag): Promise<void> {
  const comparison = compareRuns(await runsToRank([a]), await runsToRank([b]));
  printResult(flags, comparison, () => renderComparison(comparison));
  if (comparison.verdict === "worse") process.exitCode = EXIT.gateMissed;
}
