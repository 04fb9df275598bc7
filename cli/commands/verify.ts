import { verify } from "../../engine/grade.js";
import { formatCount } from "../../reports/format.js";
import { toSafeLine } from "../../reports/safe-text.js";
import type { Verification } from "../../tasks/coding/verify-bank.js";
import { EXIT_CODES } from "../exit-codes.js";
import { printResult, printWarning } from "../output.js";
import { configFromFlags, type SettingFlags } from "../settings-from-flags.js";

export async function verifyCommand(bank: string, flags: SettingFlags): Promise<void> {
  const verification = await verify({
    bank,
    ...(await configFromFlags(flags)),
    onWarning: printWarning,
  });
  printResult(flags, verification, () => renderVerification(verification));
  if (verification.passed < verification.challenges) process.exitCode = EXIT_CODES.gateMissed;
}

function renderVerification({ challenges, passed, results }: Verification): string {
  return [
    ...results.flatMap(({ id, problems }) =>
      problems.map((problem) => `${toSafeLine(id)}: ${problem.replaceAll("\n", "\n  ")}`),
    ),
    `${passed} of ${formatCount(challenges, "challenge")} passed every check.`,
  ].join("\n");
}
