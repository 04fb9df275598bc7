import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, vi } from "vitest";
import { evaluate, type RunOptions } from "../../index.js";
import { start } from "./faultline.js";
import { journalOf, tempFile } from "./files.js";

/** Starts a run in a process of its own, and kills it once it has journalled some calls. */
export async function killAfter(calls: number, { sandbox, ...options }: RunOptions) {
  const victim = start(["run", "--config", tempFile("c.json", JSON.stringify(options))]);
  const made = () =>
    existsSync(join(options.out!, "journal.jsonl")) &&
    journalOf(options.out!).filter(({ type }) => type === "call").length >= calls;
  await vi.waitUntil(made, { timeout: 60_000, interval: 2 });
  victim.child.kill("SIGKILL");
  expect((await victim.finished).code).toBeNull();
}

/** Stops a run in the middle of its evaluations, at a tenth of the cost of `killAfter`. */
export async function stopAfter(calls: number, options: RunOptions) {
  expect(await evaluate({ ...options, maxCalls: calls })).toMatchObject([{ status: "stopped" }]);
}
