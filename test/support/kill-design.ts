/** Kills `faultline design` at a seeded moment, continues it, and accounts for every request. */

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { randomInteger, randomStream } from "../../support/random.js";
import { chatServer, simulate } from "./chat-server.js";
import { faultline, start } from "./faultline.js";
import { journalOf } from "./files.js";

export async function killAndResumeDesign(seed: number, cwd: string, count: number) {
  const random = randomStream("kill design", seed);
  const moment = randomInteger(random, 0, 3 * count - 1);
  let kill: Promise<unknown> | undefined;
  const server = await chatServer(async (request) => {
    if (request.index === moment)
      kill = sleep(100 * random()).then(() => first.child.kill("SIGKILL"));
    if (request.index === 3 * count - 1) await kill;
    return simulate(request);
  });
  const command = `design --designer openai:local --base-url ${server.url} --count ${count} --out bank.jsonl`;
  const first = start(command.split(" "), { cwd });
  const { code: killedWith } = await first.finished;
  const [name = ""] = readdirSync(join(cwd, "runs"));
  const calls = () => journalOf(join(cwd, "runs", name)).filter(({ type }) => type === "call");
  const finished = calls().map(({ messages }) => JSON.stringify(messages));
  await sleep(100); // A request may still have been on its way.
  const sent = server.requests.length;

  const ways = [command, "resume", "resume bank.jsonl"];
  const { code } = await faultline((ways[seed % ways.length] ?? "").split(" "), { cwd });
  await server.close();
  const keys = calls().map(({ evaluation, key }) => `${evaluation} ${key}`);
  return {
    wasKilled: killedWith === null,
    code,
    challenges: readFileSync(join(cwd, "bank.jsonl"), "utf8").trim().split("\n").length,
    /** Finished calls that the journal has twice, and requests after the kill that it lacks. */
    repeated:
      keys.length -
      new Set(keys).size +
      (server.requests.length - sent - (keys.length - finished.length)),
    /** A changed prompt would not be a repeat, but would waste the finished call all the same. */
    extraDesigns: journalOf(join(cwd, "runs", name))
      .filter(
        ({ type, messages }) =>
          type === "call" && messages.length === 2 && messages[1].content.startsWith("Design one"),
      )
      .filter(
        (call, i, all) => all.findIndex(({ evaluation }) => evaluation === call.evaluation) < i,
      ).length,
  };
}
