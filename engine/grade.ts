import { readBank } from "../datasets/banks/read-bank.js";
import { readSamples } from "../datasets/banks/read-samples.js";
import { type Grades, gradeSamples } from "../tasks/coding/grade-samples.js";
import { type Verification, verifyBank } from "../tasks/coding/verify-bank.js";
import type { RunOptions } from "./options.js";
import { sandboxProvider, type SandboxProvider } from "./sandbox-provider.js";
import { parseSettings } from "./settings/parse-settings.js";
import type { Config, Settings } from "./settings/settings.js";

export interface GradeOptions extends Pick<
  Config,
  "timeout" | "memoryMiB" | "outputKiB" | "scratchMiB" | "python" | "encoding"
> {
  /** The paths of the bank file and the samples file. */
  readonly bank: string;
  readonly samples: string;
  readonly sandbox?: RunOptions["sandbox"];
  readonly onWarning?: (message: string) => void;
}

/** Grades existing solutions against a bank. Calls no model. */
export async function grade({
  bank,
  samples,
  onWarning,
  sandbox,
  ...config
}: GradeOptions): Promise<Grades> {
  const { settings, sandboxes } = prepare(config, sandbox);
  const readOptions = { encoding: settings.encoding, warn: onWarning };
  const challenges = await readBank(bank, readOptions);
  const solutions = await readSamples(samples, challenges, readOptions);
  const missing = challenges.length - new Set(solutions.map(({ challenge }) => challenge)).size;
  if (missing > 0) {
    onWarning?.(
      `${missing} of the bank's ${challenges.length} tasks have no sample. pass@k covers the rest.`,
    );
  }
  try {
    return await gradeSamples(solutions, await sandboxes.get(), onWarning, settings.timeout);
  } finally {
    await sandboxes.close();
  }
}

export type VerifyOptions = Omit<GradeOptions, "samples">;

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
