import { readBank } from "../concepts/banks/read-bank.js";
import { readSamples, type Sample } from "../concepts/banks/read-samples.js";
import type { ReadOptions } from "../concepts/files/decode.js";
import { openSandbox } from "../sandbox/open-sandbox.js";
import { type Grades, gradeSamples } from "../tasks/coding/grade-samples.js";
import { sandboxOptions } from "./options.js";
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
  // The sandbox starts while the files are read. Bad input is still reported before its failure.
  const opening = openSandbox(sandboxOptions(settings));
  const opened = opening.catch(() => undefined);
  try {
    const solutions = await readSolutions(bank, samples, {
      encoding: settings.encoding,
      warn: onWarning,
    });
    return await gradeSamples(solutions, await opening);
  } finally {
    await (await opened)?.close();
  }
}

async function readSolutions(
  bank: string,
  samples: string,
  options: ReadOptions,
): Promise<Sample[]> {
  const challenges = await readBank(bank, options);
  const solutions = await readSamples(samples, challenges, options);
  const missing = challenges.length - new Set(solutions.map(({ challenge }) => challenge)).size;
  if (missing > 0) {
    options.warn?.(
      `${missing} of the bank's ${challenges.length} tasks have no sample. pass@k covers the rest.`,
    );
  }
  return solutions;
}
