/** The messages between a coordinator and its workers. They never include API keys. */

import type { Outcome } from "../../challenges/outcome.js";
import type { SandboxInfo } from "../../sandbox/sandbox.js";
import type { Manifest } from "../../trees/manifest.js";
import type { PendingEvaluation } from "../run/run-task.js";
import type { RunRecorder } from "../run/recorder.js";
import type { Dataset } from "../plan/dataset.js";

export const QUEUE_NAME = "faultline";

/**
 * A queue job that offers one evaluation. Keep this shape and the `refuse` method the same in every
 * version, so that a worker can report a version mismatch.
 */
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

/** What a worker needs to rebuild the coordinator's plan and to verify that it matches. */
export interface RunSetup extends Dataset {
  readonly settings: unknown;
  readonly roles: Manifest["roles"];
  readonly sandbox: SandboxInfo;
}

/** The methods that a worker can call on the coordinator. */
export interface CoordinatorRpc {
  runSetup(run: number): RunSetup;
  /** Rejects when the run ends or stops. */
  watch(run: number): Promise<never>;
  refuse(refusal: { run: number; worker: string; reason: string }): void;
  /** Returns the ticket's evaluation, or null if the ticket is already claimed or withdrawn. */
  claim(
    ticket: number,
  ): (Omit<PendingEvaluation, "answers"> & { answers: [string, unknown][] }) | null;
  recorder(call: { ticket: number; method: keyof RunRecorder; argument: unknown }): unknown;
  /** Completes a ticket. Without an outcome, the evaluation is queued again. */
  finish(result: { ticket: number; outcome?: Outcome }): void;
}

export type CallCoordinator = <Method extends keyof CoordinatorRpc>(
  method: Method,
  argument: Parameters<CoordinatorRpc[Method]>[0],
) => Promise<Awaited<ReturnType<CoordinatorRpc[Method]>>>;
