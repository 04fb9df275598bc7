/** Runs a job's one or two interpreters, and ends them at a limit. */

import process from "node:process";
import type { Worker } from "node:worker_threads";
import type { InterpreterExit, InterpreterResult } from "../protocol.js";
import type { SandboxLimits } from "../sandbox.js";
import { Pipe } from "./pipe.js";
import {
  denoRuntime,
  type FromInterpreter,
  type InterpreterLimits,
  type ToInterpreter,
} from "./runtime.js";

const TICK_MS = 50;
/** Below this share of a core, a job counts as sleeping, not as waiting for CPU on a busy host. */
const ASLEEP_BELOW = 0.02;
const REPORT_BYTES = 2 ** 26;
/** Memory allowed for Deno and Pyodide themselves, on top of the job's limit. */
const RUNTIME_BYTES = 2 ** 30;

export interface SupervisedInterpreter {
  readonly worker: Worker;
  readonly request: string;
  readonly limits: SandboxLimits;
}

interface Watched extends SupervisedInterpreter {
  readonly pipes?: { readonly input: Pipe; readonly output: Pipe };
  readonly events: string[];
  cpuSeconds: number;
  idleSeconds: number;
  result?: InterpreterResult;
}

export function supervise(
  interpreters: readonly SupervisedInterpreter[],
  limits: InterpreterLimits,
): Promise<InterpreterResult[]> {
  const [toJudge, toProgram] = interpreters.length > 1 ? [new Pipe(), new Pipe()] : [];
  const all = interpreters.map((entry, index): Watched => {
    const [input, output] = index === 0 ? [toProgram, toJudge] : [toJudge, toProgram];
    const pipes = input && output && { input, output };
    return { ...entry, pipes, events: [], cpuSeconds: 0, idleSeconds: 0 };
  });
  const live = (): Watched[] => all.filter(({ result }) => !result);
  const memoryCeiling = denoRuntime.Deno.memoryUsage().rss + limits.memoryBytes + RUNTIME_BYTES;
  let reported = 0;
  let cpuAtTick = cpuSeconds();

  return new Promise((resolve) => {
    // Deno cannot stop a busy worker, which would slow later jobs, so `spent` defaults to true.
    const end = (
      entry: Watched,
      ending: InterpreterExit,
      last?: Partial<InterpreterResult>,
    ): void => {
      const { worker, pipes, events, cpuSeconds, idleSeconds } = entry;
      const defaults = { stdout: "", stderr: "", peakBytes: 0, spent: true };
      entry.result ??= { events, ending, cpuSeconds, idleSeconds, ...defaults, ...last };
      worker.removeAllListeners("message");
      void worker.terminate();
      pipes?.input.close();
      pipes?.output.close();
      if (ending !== "done") for (const other of live()) end(other, "stopped");
      if (live().length > 0) return;
      clearInterval(timer);
      resolve(all.flatMap(({ result }) => result ?? []));
    };
    const timer = setInterval(() => {
      const cpu = cpuSeconds();
      chargeTime(live(), cpu - cpuAtTick);
      cpuAtTick = cpu;
      const [first, timedOut] = [live()[0], live().find(isTimedOut)];
      if (timedOut) end(timedOut, "timeout");
      else if (first && denoRuntime.Deno.memoryUsage().rss > memoryCeiling) end(first, "memory");
    }, TICK_MS);

    for (const entry of all) {
      const { worker, request, pipes } = entry;
      worker.on("error", () => end(entry, "crash"));
      worker.on("message", (data: FromInterpreter) => {
        if (data.kind === "end") {
          const { kind, ending, ...last } = data;
          end(entry, ending, { ...last, spent: ending === "disk" });
        } else if (data.kind !== "event" || (reported += data.line.length) > REPORT_BYTES) {
          end(entry, "crash");
        } else {
          entry.events.push(data.line);
          entry.cpuSeconds = entry.idleSeconds = 0;
        }
      });
      const wire = pipes && { input: pipes.input.memory, output: pipes.output.memory };
      worker.postMessage({
        kind: "job",
        request,
        wire,
        outputBytes: entry.limits.outputBytes,
      } satisfies ToInterpreter);
    }
  });
}

/**
 * Splits a tick's CPU time among the interpreters that are not blocked on a pipe, because only the
 * whole process has a CPU clock.
 */
function chargeTime(live: readonly Watched[], seconds: number): void {
  const asleep = seconds < (ASLEEP_BELOW * TICK_MS) / 1000;
  const unblocked = live.filter(
    ({ pipes }) => !pipes?.input.isBlocked("reader") && !pipes?.output.isBlocked("writer"),
  );
  const charged = unblocked.length > 0 ? unblocked : live;
  for (const entry of charged) entry.cpuSeconds += seconds / charged.length;
  for (const entry of asleep ? live : []) entry.idleSeconds += TICK_MS / 1000;
}

/** Checks the time limit. In a dialogue, as in a contest, wall time may be twice the limit. */
function isTimedOut({ pipes, cpuSeconds: cpu, idleSeconds: idle, limits }: Watched): boolean {
  return Math.max(cpu, pipes ? (cpu + idle) / 2 : idle) > limits.timeoutSeconds;
}

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}
