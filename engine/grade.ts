import { readBank } from "../datasets/banks/read-bank.js";
import { readSamples } from "../datasets/banks/read-samples.js";
import { type Grades, gradeSamples } from "../tasks/coding/grade-samples.js";
import type { RunOptions } from "./options.js";
import { sandboxProvider } from "./sandbox-provider.js";
import { parseSettings } from "./settings/parse-settings.js";
import type { Config } from "./settings/settings.js";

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
  const settings = parseSettings({
    ...config,
    sandbox: typeof sandbox === "object" ? undefined : sandbox,
  });
  const readOptions = { encoding: settings.encoding, warn: onWarning };
  const challenges = await readBank(bank, readOptions);
  const solutions = await readSamples(samples, challenges, readOptions);
  const missing = challenges.length - new Set(solutions.map(({ challenge }) => challenge)).size;
  if (missing > 0) {
    onWarning?.(
      `${missing} of the bank's ${challenges.length} tasks have no sample. pass@k covers the rest.`,
    );
  }
  const sandboxes = sandboxProvider(settings, typeof sandbox === "object" ? sandbox : undefined);
  try {
    return await gradeSamples(solutions, await sandboxes.get(), onWarning);
  } finally {
    await sandboxes.close();
  }
}
