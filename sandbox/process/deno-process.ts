/** Runs JavaScript on the `wasm` back end: in a Deno of its own that may use one folder. */

import { spawn } from "node:child_process";
import {
  closeSync,
  mkdirSync,
  openSync,
  readdirSync,
  realpathSync,
  lstatSync,
  writeFileSync,
} from "node:fs";
import { basename, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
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
const ENTRY_BYTES = 4096;
/** Within the smallest stack that a system gives Deno's main thread. */
const STACK_KIB = 3500;

/** Runs in a thread, so that a program in an endless loop still ends when Faultline is killed. */
const END_WITH_PARENT = `setInterval(() => process.ppid === ${process.pid} || process.kill(process.pid, "SIGKILL"), 500);`;

/**
 * Loads the program as Node would. Deno lets a module import any file that it names in an `import`,
 * but checks the permissions of code that is loaded like this.
 */
const LOADER = `import fs from "node:fs";
import Module from "node:module";
import process from "node:process";
import { Worker } from "node:worker_threads";
new Worker(${JSON.stringify(END_WITH_PARENT)}, { eval: true }).unref();
const { readFileSync } = fs;
fs.readFileSync = (file, options) => readFileSync(file === "/dev/stdin" ? 0 : file, options);
Module._load(process.cwd() + "/${SCRIPT_FILE}", null, true);
`;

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
    "loader.mjs": LOADER,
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
    "--allow-write=.",
    "--allow-env",
    `--v8-flags=--max-old-space-size=${heap},--stack-size=${STACK_KIB},--random-seed=1`,
  ];
  const child = spawn(deno.command, [...DENO_RUN, ...flags, "loader.mjs", ...args], {
    cwd: folder,
    env: { ...deno.env, DENO_DIR: root, TMPDIR: folder, TEMP: folder },
    stdio: [...streams, "pipe"],
    detached: process.platform !== "win32",
    windowsHide: true,
  });
  for (const descriptor of streams) closeSync(descriptor);
  const stderr = new OutputBuffer(limits.outputBytes);
  child.stderr?.on("data", stderr.write);
  const ended = new Promise<number | null>((resolve, reject) =>
    child.on("close", resolve).on("error", reject),
  );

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
    else if (folderBytes(root) > limits.scratchBytes) ending = "disk";
  }
  child.kill("SIGKILL");
  const exitCode = (await ended) ?? undefined;
  if (folderBytes(root) > limits.scratchBytes) ending = "disk";
  return { ...usage, ending, exitCode, folder, stdout: "", stderr: stderr.text() };
}

function folderBytes(folder: string): number {
  try {
    return readdirSync(folder, { recursive: true, encoding: "utf8" })
      .map((name) => lstatSync(join(folder, name), { throwIfNoEntry: false })?.size ?? 0)
      .reduce((total, size) => total + Math.max(size, ENTRY_BYTES), 0);
  } catch (error) {
    // A folder that cannot be measured counts as full, unless a part of it has just been removed.
    return (error as NodeJS.ErrnoException).code === "ENOENT" ? 0 : Infinity;
  }
}
