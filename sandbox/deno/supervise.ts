/** Runs a job's one or two interpreters, and ends them at a limit. */

import process from "node:process";
import type { Worker } from "node:worker_threads";
import type { HarnessEvent, InterpreterExit, InterpreterResult } from "../protocol.js";
import { Pipe } from "./pipe.js";
import {
  denoRuntime,
  type FromInterpreter,
  type InterpreterLimits,
  type ToInterpreter,
} from "./runtime.js";

const TICK_MS = 50;
/** Below this share of a core, a job is asleep rather than waiting its turn on a busy host. */
const ASLEEP_BELOW = 0.02;
const REPORT_BYTES = 2 ** 26;
/** Room for Deno and Pyodide, beside what a job may allocate through them. */
const RUNTIME_BYTES = 2 ** 30;

export interface SupervisedInterpreter {
  readonly worker: Worker;
  readonly request: string;
  readonly seconds: number;
}

interface Watched extends SupervisedInterpreter {
  readonly pipes?: { readonly input: Pipe; readonly output: Pipe };
  readonly events: HarnessEvent[];
  cpuSeconds: number;
  idleSeconds: number;
  pass?: InterpreterResult;
}

export function supervise(
  parties: readonly SupervisedInterpreter[],
  bounds: InterpreterLimits,
): Promise<InterpreterResult[]> {
  const [there, back] = parties.length > 1 ? [new Pipe(), new Pipe()] : [];
  const all = parties.map((party, seat): Watched => {
    const [input, output] = seat === 0 ? [back, there] : [there, back];
    const pipes = input && output && { input, output };
    return { ...party, pipes, events: [], cpuSeconds: 0, idleSeconds: 0 };
  });
  const live = (): Watched[] => all.filter(({ pass }) => !pass);
  const memoryCeiling = denoRuntime.Deno.memoryUsage().rss + bounds.memoryBytes + RUNTIME_BYTES;
  let reported = 0;
  let cpuAtTick = cpuSeconds();

  return new Promise((resolve) => {
    // Deno cannot stop a worker that is busy. Left running, it would eat into later jobs' time.
    const end = (
      party: Watched,
      ending: InterpreterExit,
      last?: Partial<InterpreterResult>,
    ): void => {
      const { worker, pipes, events, cpuSeconds, idleSeconds } = party;
      const silence = { stdout: "", stderr: "", peakBytes: 0, spent: true };
      party.pass ??= { events, ending, cpuSeconds, idleSeconds, ...silence, ...last };
      worker.removeAllListeners("message");
      void worker.terminate();
      pipes?.input.close();
      pipes?.output.close();
      if (ending !== "done") for (const other of live()) end(other, "stopped");
      if (live().length > 0) return;
      clearInterval(watch);
      resolve(all.flatMap(({ pass }) => pass ?? []));
    };
    const watch = setInterval(() => {
      const cpu = cpuSeconds();
      charge(live(), cpu - cpuAtTick);
      cpuAtTick = cpu;
      const [first, late] = [live()[0], live().find(isLate)];
      if (late) end(late, "timeout");
      else if (first && denoRuntime.Deno.memoryUsage().rss > memoryCeiling) end(first, "memory");
    }, TICK_MS);

    for (const party of all) {
      const { worker, request, pipes } = party;
      worker.on("error", () => end(party, "crash"));
      worker.on("message", (data: FromInterpreter) => {
        if (data.kind === "end") {
          const { kind, ending, ...last } = data;
          end(party, ending, { ...last, spent: ending === "disk" });
        } else if (data.kind !== "event" || (reported += data.line.length) > REPORT_BYTES) {
          end(party, "crash");
        } else {
          party.events.push(JSON.parse(data.line) as HarnessEvent);
          party.cpuSeconds = party.idleSeconds = 0;
        }
      });
      const wire = pipes && { input: pipes.input.memory, output: pipes.output.memory };
      worker.postMessage({ kind: "job", request, wire } satisfies ToInterpreter);
    }
  });
}

/** Only the whole process has a CPU clock, so a tick's time goes to those that no pipe holds up. */
function charge(live: readonly Watched[], seconds: number): void {
  const asleep = seconds < (ASLEEP_BELOW * TICK_MS) / 1000;
  const free = live.filter(
    ({ pipes }) => !pipes?.input.holdsUp("reader") && !pipes?.output.holdsUp("writer"),
  );
  const payers = free.length > 0 ? free : live;
  for (const party of payers) party.cpuSeconds += seconds / payers.length;
  for (const party of asleep ? live : []) party.idleSeconds += TICK_MS / 1000;
}

/** In a dialogue, as in a contest, the time on the clock may be twice the limit. */
function isLate({ pipes, cpuSeconds: cpu, idleSeconds: idle, seconds }: Watched): boolean {
  return Math.max(cpu, pipes ? (cpu + idle) / 2 : idle) > seconds;
}

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}
