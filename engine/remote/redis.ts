import { once } from "node:events";
import type * as BullMq from "bullmq";
import type { Redis } from "ioredis";
import { errorCode, errorMessage, InputError, loadOptionalPackage } from "../../support/errors.js";

const CONNECT_MS = 3000;
const RECONNECT_MS = 250;

export interface RedisConnection {
  /** The URL without its credentials, safe to display. */
  readonly address: string;
  readonly bullMq: typeof BullMq;
  /** A client whose commands fail immediately while Redis is down. */
  readonly client: Redis;
  /** Opens another connection, whose commands wait for Redis to come back. */
  blockingClient(): Redis;
  close(): void;
}

/** Connects to Redis, or rejects within seconds. After that, clients reconnect by themselves. */
export async function connectRedis(url: string): Promise<RedisConnection> {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  if (!parsed?.host || !/^rediss?:$/.test(parsed.protocol))
    throw new InputError("--redis is not a Redis address. Write it like redis://localhost:6379.");
  const address = `${parsed.protocol}//${parsed.host}${parsed.pathname}`;
  const [bullMq, ioredis] = await loadOptionalPackage("--redis", "bullmq ioredis", () =>
    Promise.all([import("bullmq"), import("ioredis")]),
  );

  const clients: Redis[] = [];
  const open = (options: {
    enableOfflineQueue?: boolean;
    maxRetriesPerRequest: number | null;
  }): Redis => {
    const client = new ioredis.Redis(url, {
      retryStrategy: () => RECONNECT_MS,
      disconnectTimeout: 0,
      ...options,
    });
    clients.push(client.on("error", () => undefined));
    return client;
  };
  const close = (): void => clients.forEach((each) => each.disconnect());
  const client = open({ enableOfflineQueue: false, maxRetriesPerRequest: 0 });
  try {
    await once(client, "ready", { signal: AbortSignal.timeout(CONNECT_MS) });
    await client.ping();
  } catch (error) {
    close();
    const cause =
      (error as Error).name === "AbortError"
        ? "no answer"
        : errorMessage(error) || errorCode(error);
    throw new InputError(
      `Cannot reach Redis at ${address} (${cause ?? ""}). Check that it runs, and the address and password.`,
    );
  }
  return {
    address,
    bullMq,
    client,
    close,
    blockingClient: () => open({ maxRetriesPerRequest: null }),
  };
}
