/** Runs one search: journals each selection, has it evaluated, and journals the outcome. */

import {
  type Outcome,
  type OutcomeSummary,
  outcomeSummarySchema,
} from "../../challenges/outcome.js";
import type { CallScheduler } from "../../models/call-scheduler.js";
import type { Sandbox } from "../../sandbox/sandbox.js";
import { errorMessage } from "../../support/errors.js";
import { JournalWriter } from "../../trees/journal.js";
import { FORMAT_VERSION, type Manifest } from "../../trees/manifest.js";
import { type RunSummary, summarizeRun } from "../../trees/run-summary.js";
import { saveRun } from "../../trees/write-run.js";
import type { RunPlan } from "../plan/plan.js";
import { describeRoleBindings } from "../plan/role-bindings.js";
import { type EvaluationRequest, runSearch } from "../search/run-search.js";
import type { EmitProgress } from "./events.js";
import { createRunRecorder, type RecorderServices, type RunRecorder } from "./recorder.js";
import { type JournalReplay, selectionKey } from "./replay.js";
import { NO_RIVALS, type RivalChannel } from "./rival-barrier.js";
import { type PendingEvaluation, runTask } from "./run-task.js";
import type { SharedChallenges } from "./shared-challenges.js";
import type { SpendingLimits, UsageTracker } from "./spending.js";
import { ErrorStreakGuard, RunStopped, type StopController } from "./stop.js";
import { TitleRegistry } from "./title-registry.js";

/** What the runs of one command share. */
export interface BatchServices {
  readonly sandbox: Sandbox;
  readonly scheduler: CallScheduler;
  readonly spendingLimits: SpendingLimits;
  readonly stopper: StopController;
  /** Once aborted, in-flight replies are no longer awaited. */
  readonly abandon: AbortSignal;
  readonly emit: EmitProgress;
  readonly workers?: WorkerPool;
  readonly sharedChallenges: SharedChallenges;
  /** Set when models compete in one task. Returns an evaluation's channel to the others' runs. */
  readonly rivalChannelAt?: (evaluation: number) => RivalChannel;
}

/** A run under way. */
export interface ActiveRun extends BatchServices, LoadedRun {
  readonly record: RecorderServices["record"];
}

/** Runs one evaluation, in this process or on a worker. */
export type EvaluationRunner = (work: PendingEvaluation, recorder: RunRecorder) => Promise<Outcome>;

/** Remote workers that run evaluations on behalf of this process. */
export interface WorkerPool {
  attach(run: ActiveRun): { readonly perform: EvaluationRunner; end(): void };
  close(): Promise<void>;
}

/** A locked run folder whose journal has been read. A new run has an empty journal. */
export interface LoadedRun {
  readonly dir: string;
  readonly manifest: Manifest;
  readonly plan: RunPlan;
  readonly usageTracker: UsageTracker;
  readonly replay: JournalReplay;
}

/** Runs the search from the start, replaying the journal first, until it finishes or is stopped. */
export async function executeRun(loaded: LoadedRun, services: BatchServices): Promise<RunSummary> {
  const { dir, plan, usageTracker, replay } = loaded;
  const { stopper, emit } = services;
  const { settings } = plan;
  const startedAt = performance.now();
  const diskFailure = (error: unknown): RunStopped =>
    stopper.stop("disk", `Cannot write to ${dir} (${errorMessage(error)}). Make room on the disk.`);

  const journal = new JournalWriter(dir);
  const record: ActiveRun["record"] = (entry) => {
    try {
      journal.append(entry);
    } catch (error) {
      throw diskFailure(error);
    }
  };
  const { model, simulated, initialBudget } = loaded.manifest;
  emit({ type: "start", dir, model, simulated, budget: settings.budget });
  const run = { ...services, ...loaded, record };
  const remote = services.workers?.attach(run);
  const search = runSearch({
    search: plan.search,
    settings,
    items: plan.task.items,
    seed: settings.seed,
    budget: initialBudget ?? settings.budget,
    extendedBudget: initialBudget === undefined ? undefined : settings.budget,
    lookahead: plan.lookahead,
    savedSelections: replay.selections,
    concepts: plan.concepts.map(({ name }) => name),
    evaluate: createEvaluator(
      run,
      remote?.perform ?? ((work, recorder) => runTask(run, work, recorder)),
    ),
    onApplied: (evaluation, state) =>
      emit({
        type: "evaluation",
        evaluation,
        state,
        replayed: replay.finished.has(evaluation.number),
      }),
    onPhaseEnd: (phase) => emit({ type: "phase", phase }),
  });

  const buildManifest = (status: Manifest["status"]): Manifest => {
    const cause = status === "stopped" ? stopper.cause : undefined;
    return {
      ...loaded.manifest,
      formatVersion: FORMAT_VERSION,
      status,
      stop: cause && { reason: cause.reason, message: cause.message },
      settings,
      roles: describeRoleBindings(plan.bindings),
      sandbox: { ...services.sandbox.info, protections: [...services.sandbox.info.protections] },
      adjustments: usageTracker.allAdjustments(),
      usage: usageTracker.usage(),
      seconds: loaded.manifest.seconds + Math.round(performance.now() - startedAt) / 1000,
    };
  };
  const save = async (status: Manifest["status"]): Promise<boolean> => {
    try {
      await journal.sync();
      // Do not overwrite the saved files with a run that diverged from its journal.
      if (stopper.cause?.reason === "diverged") return true;
      await saveRun(dir, buildManifest(status), search.snapshot());
      return true;
    } catch (error) {
      diskFailure(error);
      return false;
    }
  };

  let status: Manifest["status"] = "stopped";
  try {
    await autosaveUntil(search.finished, () => save("running"));
    status = "done";
  } catch (error) {
    if (!(error instanceof RunStopped)) throw error;
  } finally {
    remote?.end();
    if (!(await save(status))) status = "stopped";
    journal.close();
  }
  const summary = summarizeRun({ dir, manifest: buildManifest(status), tree: search.snapshot() });
  emit({ type: "end", summary });
  return summary;
}

const SAVE_EVERY_MS = 1000;
/** A save rewrites the whole tree, so wait at least this multiple of the time it took. */
const WAIT_PER_SAVE_TIME = 20;

async function autosaveUntil(finished: Promise<void>, save: () => Promise<unknown>): Promise<void> {
  const ended = finished.then(() => true);
  ended.catch(() => undefined); // It may reject during a save; the race below rethrows.
  for (let done = false; !done;) {
    const startedAt = performance.now();
    await save();
    const wait = Math.max(SAVE_EVERY_MS, WAIT_PER_SAVE_TIME * (performance.now() - startedAt));
    let timer: NodeJS.Timeout | undefined;
    const due = new Promise<boolean>((resolve) => (timer = setTimeout(resolve, wait, false)));
    done = await Promise.race([ended, due]).finally(() => clearTimeout(timer));
  }
}

/** Returns a function that replays an outcome from the journal, or else runs the evaluation. */
function createEvaluator(
  run: ActiveRun,
  perform: EvaluationRunner,
): (request: EvaluationRequest) => Promise<OutcomeSummary> {
  const { plan, replay, stopper } = run;
  const titles = new TitleRegistry();
  const streak = new ErrorStreakGuard(stopper);
  return async (request) => {
    const { number, node, phase, assignment } = request;
    const { concepts, difficulty, item } = assignment;
    const state = { concepts: [...concepts], difficulty };
    const selection = { node, phase, state, item };
    const key = selectionKey(run.manifest, selection);
    const titleSlot = titles.open(assignment);
    const rivals = run.rivalChannelAt?.(number) ?? NO_RIVALS;
    const finished = replay.finished.get(number);
    if (finished) {
      if (finished.key !== key) {
        throw stopper.stop(
          "diverged",
          `Evaluation ${number} in the journal is not the one that the run's settings lead to. ` +
            "Undo any edit of manifest.json, or use the version of Faultline that it names.",
        );
      }
      titleSlot.claim(finished.summary.title);
      void rivals.leave();
      return finished.summary;
    }

    const saved = replay.selections.get(number);
    const shared = run.sharedChallenges.find(plan.settings.seed, state, titleSlot.position);
    const sharedFrom = saved ? saved.sharedFrom : shared?.evaluation;
    if (!saved) run.record({ evaluation: number, type: "selection", ...selection, sharedFrom });
    streak.began();
    const answers = replay.partial.get(number) ?? new Map<string, unknown>();
    for (const [key, result] of shared?.replies ?? []) {
      if (answers.has(key)) continue;
      // The run's own journal gets the reply too, so that it can be resumed alone.
      run.record({ evaluation: number, type: "job", key, result });
      answers.set(key, result);
    }
    const work = { ...request, answers, sharedFrom, hasRivals: rivals.hasRivals };
    const outcome = await perform(work, createRunRecorder(run, number, titleSlot, rivals));
    titleSlot.claim(outcome.title);
    if (rivals.hasRivals) await stopper.unlessStopped(() => rivals.leave());
    const isError = outcome.verdict === "error" && !plan.settings.skipFailingCalls;
    await streak.ended(isError ? (outcome.explanation ?? "") : undefined);
    run.record({ evaluation: number, type: "outcome", node, phase, state, key, outcome });
    return outcomeSummarySchema.parse(outcome);
  };
}
