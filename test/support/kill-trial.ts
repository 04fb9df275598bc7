/** Kills a run at a seeded moment, resumes it, and accounts for every request. */

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { randomInteger, randomStream } from "../../support/random.js";
import { chatServer, simulate } from "./chat-server.js";
import { faultline, start } from "./faultline.js";

export const KILL_CONCURRENCY = 6;
const CONFIG = fileURLToPath(new URL("three-phases.yaml", import.meta.url));

export interface Baseline {
  readonly tree: string;
  readonly calls: number;
}

export interface Trial {
  readonly sameTree: boolean;
  /** Requests that the server had got, but whose replies were not in the journal at the kill. */
  readonly inFlight: number;
  /** Requests beyond those of the uninterrupted run. */
  readonly repeated: number;
}

export function command(url: string): string[] {
  const model = ["--model", "openai:local", "--analyst", "openai:local", "--base-url", url];
  return ["run", ...model, "--config", CONFIG];
}

function flags(url: string, out: string): string[] {
  return [...command(url), "--concurrency", `${KILL_CONCURRENCY}`, "--out", out];
}

export async function uninterrupted(out: string): Promise<Baseline> {
  const server = await chatServer();
  await faultline(flags(server.url, out));
  await server.close();
  return { tree: readFileSync(join(out, "tree.json"), "utf8"), calls: server.requests.length };
}

export async function killAndResume(seed: number, out: string, baseline: Baseline): Promise<Trial> {
  const random = randomStream("kill", seed);
  // Before the last request but one, so that the run cannot end before the kill lands.
  const moment = randomInteger(random, 0, baseline.calls - 2);
  const delay = 30 * random();
  let kill: Promise<unknown> | undefined;
  const server = await chatServer(async (request) => {
    if (request.index === moment) kill = sleep(delay).then(() => first.child.kill("SIGKILL"));
    await sleep(10 * random());
    if (request.index === baseline.calls - 1) await kill;
    return simulate(request);
  });
  const first = start(flags(server.url, out));
  await first.finished;
  const lines = readFileSync(join(out, "journal.jsonl"), "utf8").split("\n").slice(0, -1);
  const journalled = lines.filter((line) => /^\{"evaluation":\d+,"type":"call"/.test(line)).length;
  await sleep(100); // A request may still have been on its way.
  const inFlight = server.requests.length - journalled;

  const { code } = await faultline(["resume", out]);
  await server.close();
  return {
    sameTree: code === 0 && readFileSync(join(out, "tree.json"), "utf8") === baseline.tree,
    inFlight,
    repeated: server.requests.length - baseline.calls,
  };
}
