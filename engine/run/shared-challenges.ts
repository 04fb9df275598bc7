/**
 * Gives the models of one command the same challenge when they reach a state for the same time.
 * The later run makes the same requests of the designer, and finds them answered already.
 */

import { stateKey, type StateLabels } from "../../concepts/state.js";
import { getOrCreate } from "../../support/collections.js";
import { FAILED_CALL_FINISH, readJournal } from "../../trees/journal.js";
import type { RunPlan } from "../plan/plan.js";

/** What makes a challenge: the random numbers of the evaluation that first had it, and the designer. */
export interface SharedChallenge {
  readonly evaluation: number;
  /** The designer's replies, by the key of their request. */
  readonly replies: ReadonlyMap<string, unknown>;
}

export class SharedChallenges {
  private readonly byVisit = new Map<
    string,
    { evaluation: number; replies: Map<string, unknown> }
  >();

  /** Adds the challenges in a run's journal. A reply that is known already is kept. */
  async addRun(dir: string, { settings, bindings }: RunPlan): Promise<void> {
    const visits = new Map<string, number>();
    const repliesOf = new Map<number, Map<string, unknown>>();
    for await (const entry of readJournal(dir, { withoutJobs: true })) {
      if (entry.type === "selection") {
        const visit = visits.get(stateKey(entry.state)) ?? 0;
        visits.set(stateKey(entry.state), visit + 1);
        const shared = getOrCreate(this.byVisit, keyOf(settings.seed, entry.state, visit), () => ({
          evaluation: entry.sharedFrom ?? entry.evaluation,
          replies: new Map<string, unknown>(),
        }));
        repliesOf.set(entry.evaluation, shared.replies);
      }
      if (entry.type !== "call" || entry.reply.finish === FAILED_CALL_FINISH) continue;
      const replies = repliesOf.get(entry.evaluation);
      if (replies && bindings.get(entry.role)?.role.playedBy === "designer")
        getOrCreate(replies, entry.key, () => entry.reply);
    }
  }

  /** `visit` counts the run's earlier evaluations at the state. */
  find(seed: number, state: StateLabels, visit: number): SharedChallenge | undefined {
    return this.byVisit.get(keyOf(seed, state, visit));
  }
}

function keyOf(seed: number, state: StateLabels, visit: number): string {
  return `${seed} ${stateKey(state)} ${visit}`;
}
