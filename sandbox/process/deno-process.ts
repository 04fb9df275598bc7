/** Runs JavaScript on the `wasm` back end: in a Deno of its own that may only read one folder. */

import { spawn } from "node:child_process";
import { closeSync, mkdirSync, openSync, realpathSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { readBuiltFile } from "../built-file.js";
import { OutputBuffer } from "../deno/output.js";
import {
  DENO_RUN,
  type ExecutorCommand,
  type InterpreterExit,
  PROCESS_OUTPUT_FILE,
} from "../protocol.js";
import type { SandboxLimits } from "../sandbox.js";
import { removeScratchFolder } from "../scratch.js";
import { SCRIPT_FILE } from "./javascript.js";
import type { ProcessInput } from "./launcher.js";
import type { ProcessResult } from "./process-result.js";

const TICK_MS = 50;
const RUNTIME_BYTES = 2 ** 28;
/** Within the smallest stack that a system gives Deno's main thread. */
const STACK_KIB = 3500;

/** The result's folder is kept until the next run in `root`. */
export async function runInDeno(
  deno: ExecutorCommand,
  root: string,
  script: string,
  { input = "", args = [], files }: ProcessInput,
  limits: SandboxLimits,
): Promise<ProcessResult> {
  const { default: pidusage } = await import("pidusage");
  removeScratchFolder(root);
  mkdirSync(join(root, "program"), { recursive: true });
  const folder = realpathSync(join(root, "program"));
  for (const [name, text] of Object.entries({
    ...files,
    [SCRIPT_FILE]: script,
    "loader.cjs": readBuiltFile("sandbox/process/deno-loader.cjs"),
    ".stdin": input,
  }))
    writeFileSync(join(folder, basename(name)), text);

  const streams = [
    openSync(join(folder, ".stdin"), "r"),
    openSync(join(folder, PROCESS_OUTPUT_FILE), "a"),
  ];
  const heap = Math.round(limits.memoryBytes / 2 ** 20);
  const flags = [
    "--allow-read=.",
    "--allow-env",
    `--v8-flags=--max-old-space-size=${heap},--stack-size=${STACK_KIB},--random-seed=1`,
  ];
  const child = spawn(
    deno.command,
    [...DENO_RUN, ...flags, "loader.cjs", String(process.pid), ...args],
    {
      cwd: folder,
      env: { ...deno.env, DENO_DIR: root, TMPDIR: folder, TEMP: folder },
      stdio: [...streams, "pipe"],
      detached: process.platform !== "win32",
      windowsHide: true,
    },
  );
  for (const descriptor of streams) closeSync(descriptor);
  const stderr = new OutputBuffer(limits.outputBytes);
  child.stderr?.on("data", stderr.write);
  const ended = new Promise<number | null>((resolve, reject) =>
    child.on("close", resolve).on("error", reject),
  );

  const hasPrintedTooMuch = (): boolean =>
    statSync(join(folder, PROCESS_OUTPUT_FILE)).size > limits.scratchBytes;
  const usage = { cpuSeconds: 0, idleSeconds: 0, peakBytes: 0 };
  let ending: InterpreterExit = "done";
  while (
    ending === "done" &&
    (await Promise.race([ended, sleep(TICK_MS, "running")])) === "running"
  ) {
    const now = await pidusage(child.pid ?? 0, { maxage: TICK_MS }).catch(() => undefined);
    const cpuSeconds = now ? now.ctime / 1000 : usage.cpuSeconds;
    if (cpuSeconds === usage.cpuSeconds) usage.idleSeconds += TICK_MS / 1000;
    Object.assign(usage, { cpuSeconds, peakBytes: Math.max(usage.peakBytes, now?.memory ?? 0) });
    if (Math.max(cpuSeconds, usage.idleSeconds) > limits.timeoutSeconds) ending = "timeout";
    else if (usage.peakBytes > limits.memoryBytes + RUNTIME_BYTES) ending = "memory";
    else if (hasPrintedTooMuch()) ending = "disk";
  }
  child.kill("SIGKILL");
  const exitCode = (await ended) ?? undefined;
  if (hasPrintedTooMuch()) ending = "disk";
  return { ...usage, ending, exitCode, folder, stdout: "", stderr: stderr.text() };
}
