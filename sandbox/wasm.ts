import { realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { builtFilePath } from "./built-file.js";
import { DENO_RUN, type ExecutorCommand, WASM_SLOWDOWN } from "./protocol.js";
import type { SandboxLimits } from "./sandbox.js";
import { cachedSnapshot } from "./snapshot-cache.js";

/** With the default stack size, memoised recursion 2,000 deep crashes the interpreter. */
const STACK_BYTES = 2 ** 26;
const WASM_PAGE_BYTES = 2 ** 16;

export async function wasmExecutorCommand(
  { memoryBytes }: SandboxLimits,
  interpreter?: string,
): Promise<ExecutorCommand> {
  if (interpreter !== undefined)
    throw new Error("it cannot use the interpreter that `python` names");
  const require = createRequire(import.meta.url);
  const command = findDeno(require);
  const pyodide = realpathSync(dirname(require.resolve("pyodide/package.json")));
  const built = dirname(builtFilePath("sandbox/worker.js"));
  const v8Flags = [
    `--stack-size=${STACK_BYTES / 1024}`,
    `--wasm-max-mem-pages=${Math.min(memoryBytes / WASM_PAGE_BYTES, 2 ** 16)}`,
    // Python can reach JavaScript objects. Without this it could run JavaScript of its own too.
    "--disallow-code-generation-from-strings",
  ];
  const commandFor = (script: string, ...files: string[]): ExecutorCommand => ({
    backend: "wasm",
    command,
    args: [
      ...DENO_RUN,
      // Deno escapes a comma in a path by doubling it.
      `--allow-read=${[pyodide, built, ...files].map((path) => path.replaceAll(",", ",,")).join(",")}`,
      `--v8-flags=${v8Flags.join(",")}`,
      join(built, "deno", script),
      pathToFileURL(pyodide + sep).href,
      ...files,
    ],
    env: { DENO_NO_UPDATE_CHECK: "1", DENO_NO_PACKAGE_JSON: "1", NO_COLOR: "1" },
    scratchVariable: "DENO_DIR",
    slowdown: WASM_SLOWDOWN,
  });
  const sources = [join(built, "deno"), join(built, "python", "faultline")];
  const snapshot = await cachedSnapshot(commandFor("make-snapshot.js"), pyodide, sources);
  return commandFor("executor.js", snapshot);
}

/** Finds Deno's binary in its platform package, which works even with install scripts disabled. */
function findDeno(require: NodeJS.Require): string {
  const { platform, arch } = process;
  const target = `@deno/${platform}-${arch}${platform === "linux" ? "-glibc" : ""}`;
  try {
    const manifest = createRequire(require.resolve("deno/package.json")).resolve(
      `${target}/package.json`,
    );
    return join(dirname(manifest), platform === "win32" ? "deno.exe" : "deno");
  } catch {
    throw new Error(`Deno (the optional package ${target}) is not installed`);
  }
}
