// Starting a sandbox takes longer than most tests do. Since no state passes from one job to the
// next, tests share a native one for each set of options. The thorough run starts each anew.
import process from "node:process";

const pools = new Map();

/** Wraps `startSandboxPool`. A shared pool stays open until the process ends. */
export function reusePools(startSandboxPool) {
  return async (command, limits, threads) => {
    if (command.backend !== "native") return startSandboxPool(command, limits, threads);
    const { PATH, XDG_CACHE_HOME } = process.env;
    const key = JSON.stringify([command, limits, threads, PATH, XDG_CACHE_HOME]);
    if (!pools.has(key)) pools.set(key, await startSandboxPool(command, limits, threads));
    return { ...pools.get(key), close: async () => undefined };
  };
}
