import { runWorker } from "../../engine/remote/run-worker.js";
import { parseSettings } from "../../engine/settings/parse-settings.js";
import { DEFAULT_CONCURRENCY } from "../../engine/settings/settings.js";
import { formatCount } from "../../reports/format.js";
import { watchForInterruption } from "../interruption.js";
import { type JsonFlag, printNotice, printResult } from "../output.js";

interface WorkerFlags extends JsonFlag {
  readonly redis: string;
  readonly concurrency?: number;
  readonly python?: string;
}

export async function workerCommand({ redis, python, ...flags }: WorkerFlags): Promise<void> {
  const { concurrency = DEFAULT_CONCURRENCY } = parseSettings(
    { concurrency: flags.concurrency },
    () => "--concurrency",
  );
  const interruption = watchForInterruption(printNotice, () => "Other workers will take over.");
  const evaluations = await runWorker({
    redis,
    concurrency,
    python,
    log: printNotice,
    ...interruption,
  });
  printResult(flags, { evaluations }, () => `Finished ${formatCount(evaluations, "evaluation")}.`);
  // While Redis is down, BullMQ reconnects for ever, which would keep the process alive.
  process.stdout.write("", () => process.exit());
}
