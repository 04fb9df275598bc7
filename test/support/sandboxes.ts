import { existsSync } from "node:fs";
import { afterAll, beforeAll } from "vitest";
import { openSandbox, type SandboxOptions } from "../../sandbox/open-sandbox.js";
import { findOnPath } from "../../sandbox/process/host-files.js";
import type { Job, Sandbox } from "../../sandbox/sandbox.js";

export const hasNative = await openSandbox({ backend: "native", threads: 1 }).then(
  (sandbox) => sandbox.close().then(() => true),
  () => false,
);

/** Each back end, and whether this machine has it. */
export const BACKENDS = [
  ["native", hasNative],
  ["wasm", existsSync(new URL("../../node_modules/@deno", import.meta.url))],
] as const;

/** A sandbox that lasts as long as the suite. */
export function useSandbox(options?: SandboxOptions): Sandbox {
  let sandbox: Sandbox;
  beforeAll(async () => void (sandbox = await openSandbox(options)));
  afterAll(() => sandbox?.close());
  return {
    get info() {
      return sandbox.info;
    },
    run: (job) => sandbox.run(job),
    close: () => sandbox.close(),
  };
}

export function suite(program: string, tests: string, extra: Partial<Job> = {}) {
  return { kind: "suite", entryPoint: "f", program, suite: tests, ...extra } as Job;
}

/** The status of each test, or the kind of the result if none ran. */
export async function statuses(sandbox: Sandbox, job: Job) {
  const result = await sandbox.run(job);
  return result.kind === "ran" ? result.tests.map(({ status }) => status) : result.kind;
}

export const COMPILER = findOnPath("g++") ?? findOnPath("clang++");
export const hasCompiler = hasNative && COMPILER !== undefined;
