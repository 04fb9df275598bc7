import { readProgram } from "../agents/replies/read-code.js";
import type { Challenge } from "../challenges/challenge.js";
import { inLanguageOrExcluded } from "../challenges/translate.js";
import { readBank } from "../datasets/banks/read-bank.js";
import { readSamples } from "../datasets/banks/read-samples.js";
import { findFencedBlocks } from "../languages/fences.js";
import { otherLanguageOf } from "../languages/languages.js";
import { type Grades, gradeSamples } from "../tasks/coding/grade-samples.js";
import { type Verification, verifyBank } from "../tasks/coding/verify-bank.js";
import type { RunOptions } from "./options.js";
import { sandboxProvider, type SandboxProvider } from "./sandbox-provider.js";
import { parseSettings } from "./settings/parse-settings.js";
import type { Config, Settings } from "./settings/settings.js";

export interface GradeOptions extends Pick<
  Config,
  "timeout" | "memoryMiB" | "outputKiB" | "scratchMiB" | "python" | "encoding" | "language"
> {
  /** The paths of the bank file and the samples file. */
  readonly bank: string;
  readonly samples: string;
  /** The values of k for pass@k. By default those of 1, 5, 10 and 100 that the samples allow. */
  readonly k?: readonly number[];
  /** The samples are raw replies, in which the program is found as in a run. */
  readonly extract?: boolean;
  /** Leaves out the samples of tasks that the bank lacks, which are otherwise an error. */
  readonly skipUnknown?: boolean;
  readonly sandbox?: RunOptions["sandbox"];
  readonly onWarning?: (message: string) => void;
}

/** Grades existing solutions against a bank. Calls no model. */
export async function grade({
  bank,
  samples,
  onWarning,
  sandbox,
  k,
  extract,
  skipUnknown,
  ...config
}: GradeOptions): Promise<Grades> {
  const { settings, sandboxes } = prepare(config, sandbox);
  const readOptions = { encoding: settings.encoding, warn: onWarning };
  const challenges = (await readBank(bank, readOptions)).map((challenge) =>
    inLanguageOrExcluded(challenge, settings.language),
  );
  const solutions = await readSamples(samples, challenges, {
    ...readOptions,
    extract: extract ? programInReply : undefined,
    skipUnknown,
  });
  const missing = challenges.length - new Set(solutions.map(({ challenge }) => challenge)).size;
  if (missing > 0) {
    onWarning?.(
      `${missing} of the bank's ${challenges.length} tasks have no sample. pass@k covers the rest.`,
    );
  }
  try {
    return await gradeSamples(solutions, await sandboxes.get(), {
      warn: onWarning,
      timeout: settings.timeout,
      k,
      areExtracted: extract,
    });
  } finally {
    await sandboxes.close();
  }
}

function programInReply(text: string, challenge: Challenge): string {
  const found = readProgram({ text, finish: "stop" }, challenge);
  if ("code" in found) return found.code;
  // Code in another language fails too, and lets the grader say which language it is.
  return (
    findFencedBlocks(text, false).findLast(({ code }) => otherLanguageOf(code, challenge))?.code ??
    ""
  );
}

export type VerifyOptions = Omit<
  GradeOptions,
  "samples" | "k" | "extract" | "skipUnknown" | "language"
>;

/** Checks each challenge of a bank: its judge, or its reference against its tests. Calls no model. */
export async function verify({
  bank,
  onWarning,
  sandbox,
  ...config
}: VerifyOptions): Promise<Verification> {
  const { settings, sandboxes } = prepare(config, sandbox);
  const challenges = await readBank(bank, { encoding: settings.encoding, warn: onWarning });
  const unchecked = challenges.filter(({ reference }) => reference === undefined).length;
  if (unchecked > 0) {
    onWarning?.(
      `${unchecked} of the ${challenges.length} challenges have no reference, so their tests are loaded but not checked against a solution.`,
    );
  }
  try {
    return await verifyBank(challenges, await sandboxes.get(), settings.timeout);
  } finally {
    await sandboxes.close();
  }
}

function prepare(
  config: Config,
  sandbox: RunOptions["sandbox"],
): { settings: Settings; sandboxes: SandboxProvider } {
  const own = typeof sandbox === "object" ? sandbox : undefined;
  const settings = parseSettings({ ...config, sandbox: own ? undefined : sandbox });
  return { settings, sandboxes: sandboxProvider(settings, own) };
}
