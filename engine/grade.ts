import { readBank } from "../datasets/banks/read-bank.js";
import { readSamples } from "../datasets/banks/read-samples.js";
import { openSandbox } from "../sandbox/open-sandbox.js";
import { type Grades, gradeSamples } from "../tasks/coding/grade-samples.js";
import { sandboxOptions } from "./settings/resolve.js";
import { parseSettings } from "./settings/parse-settings.js";
import type { Config } from "./settings/settings.js";

export interface GradeOptions extends Pick<
  Config,
  "sandbox" | "timeout" | "memoryMiB" | "outputKiB" | "scratchMiB" | "python" | "encoding"
> {
  /** The paths of the two files. */
  readonly bank: string;
  readonly samples: string;
  readonly onWarning?: (message: string) => void;
}

/** Grades existing solutions against a bank. It calls no model. */
export async function grade({
  bank,
  samples,
  onWarning,
  ...config
}: GradeOptions): Promise<Grades> {
  const settings = parseSettings(config);
  const reading = { encoding: settings.encoding, warn: onWarning };
  const challenges = await readBank(bank, reading);
  const solutions = await readSamples(samples, challenges, reading);
  const missing = challenges.length - new Set(solutions.map(({ challenge }) => challenge)).size;
  if (missing > 0) {
    onWarning?.(
      `${missing} of the bank's ${challenges.length} tasks have no sample. pass@k covers the rest.`,
    );
  }
  const sandbox = await openSandbox(sandboxOptions(settings));
  try {
    return await gradeSamples(solutions, sandbox, onWarning);
  } finally {
    await sandbox.close();
  }
}
