// Module hooks that give the built command the pools of reused-pools.js.
import { URL } from "node:url";

const POOL = new URL("../../dist/sandbox/pool.js", import.meta.url).href;
const source = `
  import { startSandboxPool as start } from "${POOL}?original";
  import { reusePools } from "${new URL("reused-pools.js", import.meta.url).href}";
  export const startSandboxPool = reusePools(start);`;

export function load(url, context, nextLoad) {
  return url === POOL ? { format: "module", source, shortCircuit: true } : nextLoad(url, context);
}
