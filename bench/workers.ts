import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { chatServer, simulate } from "../test/support/chat-server.js";
import { redisServer, startWorker } from "../test/support/redis.js";
import { inTempDir, measured, report } from "./measure.js";

const REPLY_MS = 1000;
const RUN = "run --model openai:slow --budget 300 --lookahead 64".split(" ");

export async function workers(): Promise<void> {
  const server = await chatServer(
    async (request) => (await Promise.all([simulate(request), sleep(REPLY_MS)]))[0],
  );
  const timeWith = async (count: number): Promise<number> => {
    const redis = await redisServer();
    const workers = await Promise.all(
      Array.from({ length: count }, () => startWorker(redis.url, ["--concurrency", "4"])),
    );
    server.requests.length = 0;
    try {
      const flags = ["--base-url", server.url, "--redis", redis.url];
      const { seconds } = await inTempDir((dir) =>
        measured([...RUN, ...flags, "--out", join(dir, "run")]),
      );
      report(`${count} of them`, `${seconds.toFixed(1)} s for ${server.requests.length} calls`);
      return seconds;
    } finally {
      await Promise.all(workers.map(({ child, finished }) => (child.kill(), finished)));
      await redis.stop();
    }
  };
  const ratio = (await timeWith(1)) / (await timeWith(4));
  await server.close();
  report("four workers against one", `${ratio.toFixed(2)}×`, ["at least 3×", ratio >= 3]);
}
