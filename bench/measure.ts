import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Interval } from "../stats/intervals.js";
import { mean } from "../stats/moments.js";
import { type Launch, start } from "../test/support/faultline.js";

/** Prints a figure. A missed target makes the benchmark exit with 1. */
export function report(
  name: string,
  figure: string,
  target?: [wanted: string, met: boolean],
): void {
  const verdict = target ? `  [${target[1] ? "met" : "MISSED"}: ${target[0]}]` : "";
  console.log(`  ${name}: ${figure}${verdict}`);
  if (target?.[1] === false) process.exitCode = 1;
}

export async function seconds(work: () => Promise<unknown>): Promise<number> {
  const began = performance.now();
  await work();
  return (performance.now() - began) / 1000;
}

export async function inTempDir<T>(work: (dir: string) => Promise<T>): Promise<T> {
  const dir = mkdtempSync(join(tmpdir(), "faultline-bench-"));
  try {
    return await work(dir);
  } finally {
    rmSync(dir, { recursive: true, force: true });
  }
}

/** Returns the resident memory, in MB, of a process and all its descendants. Linux only. */
export function megabytes(pid: number): number {
  try {
    const own = Number(
      /VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0,
    );
    const children = readdirSync(`/proc/${pid}/task`).flatMap(
      (thread) => readFileSync(`/proc/${pid}/task/${thread}/children`, "utf8").match(/\d+/g) ?? [],
    );
    return children.reduce((total, child) => total + megabytes(Number(child)), (own * 1024) / 1e6);
  } catch {
    return 0; // The process has exited.
  }
}

export interface Measured {
  readonly seconds: number;
  readonly peakMb: number;
  readonly stdout: string;
}

/** Runs the CLI and measures its time and peak memory. Throws on an unexpected exit code. */
export async function measured(
  args: readonly string[],
  expectedCode = 0,
  launch?: Launch,
): Promise<Measured> {
  const began = performance.now();
  const { child, finished } = start(args, launch);
  let peakMb = 0;
  const sampler = setInterval(() => (peakMb = Math.max(peakMb, megabytes(child.pid ?? 0))), 50);
  const { code, stdout, stderr } = await finished;
  clearInterval(sampler);
  if (code !== expectedCode)
    throw new Error(`faultline ${args.join(" ")} exited with ${String(code)}:\n${stderr}`);
  return { seconds: (performance.now() - began) / 1000, peakMb, stdout };
}

export function timeAndMemory({ seconds: time, peakMb }: Measured): string {
  return `${time.toFixed(1)} s, ${peakMb.toFixed(0)} MB`;
}

export function percentOf(flags: readonly boolean[]): number {
  return 100 * mean(flags.map(Number));
}

export function covers(bounds: Interval | null, value = NaN): boolean {
  return bounds !== null && bounds[0] <= value && value <= bounds[1];
}
