/** Prepares JavaScript and TypeScript, and runs them in Node under the native confinement. */

import { realpathSync } from "node:fs";
import { compileFunction, runInNewContext } from "node:vm";
import type { ProcessCommand } from "../protocol.js";
import type { Build } from "../sandbox.js";
import { accessToRun, type HostAccess } from "./host-files.js";
import type { BuildFailure, Launcher } from "./launcher.js";

export const SCRIPT_FILE = "program.cjs";
const STACK_BYTES = 2 ** 26;
/** The memory that Node and the stacks of its threads may take, on top of the program's limit. */
const RUNTIME_BYTES = 6 * STACK_BYTES;
const TRANSFORM_MS = 10_000;

/** Strips types, and turns `import` and `export` into CommonJS. Each line keeps its number. */
export async function toCommonJs(
  source: string,
  language: Build["language"],
): Promise<string | BuildFailure> {
  const isModule = /^\s*(?:import\b(?! *\()|export\b)/m.test(source);
  if (language === "javascript" && !isModule) return findSyntaxError(source) ?? source;
  const { transform } = await import("sucrase");
  const transforms = [
    ...(language === "typescript" ? ["typescript" as const] : []),
    ...(isModule ? ["imports" as const] : []),
  ];
  try {
    // The source is only parsed. The context is there to stop a parse that does not end.
    const run = (): string => transform(source, { transforms, disableESTransforms: true }).code;
    const script = runInNewContext("run()", { run }, { timeout: TRANSFORM_MS }) as string;
    // A module may use `await` at its top level, which CommonJS may not.
    return isModule && /\bawait\b/.test(script) ? `(async () => {${script}\n})();` : script;
  } catch (error) {
    return {
      status: "error",
      exception: "SyntaxError",
      message: `SyntaxError: ${(error as Error).message}`,
    };
  }
}

/** Parses the script, and runs none of it. */
function findSyntaxError(script: string): BuildFailure | undefined {
  try {
    compileFunction(script, [], { filename: SCRIPT_FILE });
    return undefined;
  } catch (error) {
    // Other errors, such as a stack that is too small here, are left for the real run to find.
    if (!(error instanceof SyntaxError)) return undefined;
    const line = /^program\.cjs:(\d+)/.exec(error.stack ?? "")?.[1];
    const message = `SyntaxError: ${error.message}${line ? `\n  program, line ${line}` : ""}`;
    return { status: "error", exception: "SyntaxError", message };
  }
}

let nodeAccess: Promise<HostAccess> | undefined;

export async function nodeLauncher(script: string): Promise<Launcher> {
  const node = realpathSync(process.execPath);
  const { readable, executable } = await (nodeAccess ??= accessToRun([node]));
  return {
    request({ args = [], files, input }, limits) {
      const flags = [
        `--max-old-space-size=${Math.round(limits.memoryBytes / 2 ** 20)}`,
        `--stack-size=${(0.75 * STACK_BYTES) / 1024}`,
        ...[
          "--random-seed=1",
          "--v8-pool-size=1",
          "--no-addons",
          "--no-warnings",
          "--openssl-config=/dev/null",
        ],
      ];
      const process: ProcessCommand = {
        args: [node, ...flags, SCRIPT_FILE, ...args],
        env: {},
        files: { ...files, [SCRIPT_FILE]: script },
        input,
        readable: [...readable, "/dev/urandom"],
        executable,
        stackBytes: STACK_BYTES,
        reservesMemory: true,
      };
      return {
        job: { process },
        limits: { ...limits, memoryBytes: limits.memoryBytes + RUNTIME_BYTES },
      };
    },
  };
}
