/** What a coordinator and its workers say to each other. No key is part of it. */

import type { Outcome } from "../../challenges/outcome.js";
import type { SandboxInfo } from "../../sandbox/sandbox.js";
import type { Manifest } from "../../trees/manifest.js";
import type { PendingEvaluation } from "../run/run-task.js";
import type { RunRecorder } from "../run/recorder.js";
import type { Dataset } from "../plan/dataset.js";

export const QUEUE_NAME = "faultline";

/** A job of the queue: the offer of one evaluation. Every version must keep its shape, and `refuse`. */
export interface EvaluationJob {
  readonly version: string;
  readonly coordinator: string;
  readonly run: number;
  readonly ticket: number;
}

export function evaluationJobId({
  coordinator,
  ticket,
}: Pick<EvaluationJob, "coordinator" | "ticket">): string {
  return `${coordinator}-${ticket}`;
}

/** What a worker needs to plan the run as the coordinator did, and to see that it has. */
export interface RunSetup extends Dataset {
  readonly settings: unknown;
  readonly roles: Manifest["roles"];
  readonly sandbox: SandboxInfo;
}

/** What a worker may ask. */
export interface CoordinatorRpc {
  runSetup(run: number): RunSetup;
  /** Rejects when the run ends or stops. */
  watch(run: number): Promise<never>;
  refuse(refusal: { run: number; worker: string; reason: string }): void;
  /** Null if the ticket is taken or withdrawn. */
  claim(
    ticket: number,
  ): (Omit<PendingEvaluation, "answers"> & { answers: [string, unknown][] }) | null;
  recorder(call: { ticket: number; method: keyof RunRecorder; argument: unknown }): unknown;
  /** Without an outcome, the evaluation is handed back. */
  finish(result: { ticket: number; outcome?: Outcome }): void;
}

export type CallCoordinator = <Method extends keyof CoordinatorRpc>(
  method: Method,
  argument: Parameters<CoordinatorRpc[Method]>[0],
) => Promise<Awaited<ReturnType<CoordinatorRpc[Method]>>>;
