import { messageOf } from "../../concepts/input-error.js";
import { JournalWriter } from "../../trees/journal-writer.js";
import type { Manifest } from "../../trees/manifest.js";
import { type RunSummary, summarizeRun } from "../../trees/run-summary.js";
import { saveRun } from "../../trees/write-run.js";
import { runSearch } from "../search/run-search.js";
import type { ActiveRun, Services } from "./active-run.js";
import { describeCast } from "./cast.js";
import { makeEvaluator } from "./evaluator.js";
import { RunStopped } from "./halt.js";
import type { Ledger } from "./ledger.js";
import type { Plan } from "./plan.js";
import type { Replay } from "./replay.js";
import { runTask } from "./run-task.js";

/** A run's folder, locked, with its journal read. A new run is one whose journal is empty. */
export interface LoadedRun {
  readonly dir: string;
  readonly manifest: Manifest;
  readonly plan: Plan;
  readonly ledger: Ledger;
  readonly replay: Replay;
}

/** Searches from the start, over the journal as far as it goes, until the end or a stop. */
export async function conductRun(loaded: LoadedRun, services: Services): Promise<RunSummary> {
  const { dir, plan, ledger, replay } = loaded;
  const { halt, emit } = services;
  const { settings } = plan;
  const began = performance.now();
  const diskFailure = (error: unknown): RunStopped =>
    halt.stop("disk", `Cannot write to ${dir} (${messageOf(error)}). Make room on the disk.`);

  const journal = new JournalWriter(dir);
  const record: ActiveRun["record"] = (entry) => {
    try {
      journal.append(entry);
    } catch (error) {
      throw diskFailure(error);
    }
  };
  const { model, simulated } = loaded.manifest;
  emit({ type: "start", dir, model, simulated, budget: settings.budget });
  const firstName = loaded.manifest.renamedFrom ?? settings.model;
  const run = { ...services, plan, firstName, ledger, replay, record };
  const remote = services.crew?.take(run);
  const search = runSearch({
    search: plan.search,
    settings,
    items: plan.task.items,
    seed: settings.seed,
    budget: settings.budget,
    lookahead: plan.lookahead,
    concepts: plan.concepts.map(({ name }) => name),
    evaluate: makeEvaluator(run, remote?.perform ?? ((work, keeper) => runTask(run, work, keeper))),
    onApplied: (evaluation, state) =>
      emit({
        type: "evaluation",
        evaluation,
        state,
        replayed: replay.finished.has(evaluation.number),
      }),
    onPhaseEnd: (phase) => emit({ type: "phase", phase }),
  });

  const manifestNow = (status: Manifest["status"]): Manifest => {
    const cause = status === "stopped" ? halt.cause : undefined;
    return {
      ...loaded.manifest,
      status,
      stop: cause && { reason: cause.reason, message: cause.message },
      settings,
      roles: describeCast(plan.cast),
      sandbox: { ...services.sandbox.info, protections: [...services.sandbox.info.protections] },
      usage: ledger.usage(),
      seconds: loaded.manifest.seconds + Math.round(performance.now() - began) / 1000,
    };
  };
  const save = async (status: Manifest["status"]): Promise<boolean> => {
    try {
      await journal.sync();
      // What was saved before a run diverged is the better record.
      if (halt.cause?.reason === "diverged") return true;
      await saveRun(dir, manifestNow(status), search.snapshot());
      return true;
    } catch (error) {
      diskFailure(error);
      return false;
    }
  };

  let status: Manifest["status"] = "stopped";
  try {
    await savingUntil(search.finished, () => save("running"));
    status = "done";
  } catch (error) {
    if (!(error instanceof RunStopped)) throw error;
  } finally {
    remote?.end();
    if (!(await save(status))) status = "stopped";
    journal.close();
  }
  const summary = summarizeRun({ dir, manifest: manifestNow(status), tree: search.snapshot() });
  emit({ type: "end", summary });
  return summary;
}

const SAVE_EVERY_MS = 1000;
/** A snapshot rewrites the whole tree, so as the tree grows they are spaced further apart. */
const WAIT_PER_SAVE_TIME = 20;

async function savingUntil(finished: Promise<void>, save: () => Promise<unknown>): Promise<void> {
  const ended = finished.then(() => true);
  ended.catch(() => undefined); // It may reject during a save, and is awaited after it.
  for (let done = false; !done;) {
    const began = performance.now();
    await save();
    const wait = Math.max(SAVE_EVERY_MS, WAIT_PER_SAVE_TIME * (performance.now() - began));
    let timer: NodeJS.Timeout | undefined;
    const due = new Promise<boolean>((resolve) => (timer = setTimeout(resolve, wait, false)));
    done = await Promise.race([ended, due]).finally(() => clearTimeout(timer));
  }
}
