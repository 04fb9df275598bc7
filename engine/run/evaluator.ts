import { type Outcome, type Summary, summarySchema } from "../../concepts/outcome.js";
import type { Opening } from "../search/run-search.js";
import type { ActiveRun } from "./active-run.js";
import { ErrorStreak } from "./error-streak.js";
import type { Work } from "./journalled.js";
import { type Keeper, makeKeeper } from "./keeper.js";
import { ALONE } from "./meeting.js";
import { digest } from "./replay.js";
import { TitleBook } from "./title-book.js";

export type Perform = (work: Work, keeper: Keeper) => Promise<Outcome>;

/** Gives each evaluation's outcome: from the journal if it is there, and else from the task. */
export function makeEvaluator(
  run: ActiveRun,
  perform: Perform,
): (opening: Opening) => Promise<Summary> {
  const { plan, replay, halt } = run;
  const titles = new TitleBook();
  const streak = new ErrorStreak(halt);
  return async (opening) => {
    const { number, node, phase, assignment } = opening;
    const { concepts, difficulty, item, analyse } = assignment;
    const key = digest([
      plan.settings.seed,
      run.firstName,
      node,
      concepts,
      difficulty,
      item,
      analyse,
    ]);
    const page = titles.open(assignment);
    const seat = run.seatAt?.(number) ?? ALONE;
    const finished = replay.finished.get(number);
    if (finished) {
      if (finished.key !== key) {
        throw halt.stop(
          "diverged",
          `Evaluation ${number} in the journal is not the one that the run's settings lead to. ` +
            "Undo any edit of manifest.json, or use the version of Faultline that it names.",
        );
      }
      page.claim(finished.summary.title);
      void seat.leave();
      return finished.summary;
    }

    streak.began();
    const answers = replay.partial.get(number) ?? new Map<string, unknown>();
    const work = { ...opening, answers, hasRivals: seat.hasRivals };
    const outcome = await perform(work, makeKeeper(run, number, page, seat));
    page.claim(outcome.title);
    if (seat.hasRivals) await halt.unless(() => seat.leave());
    const counts = outcome.verdict === "error" && !plan.settings.skipFailingCalls;
    await streak.ended(counts ? (outcome.explanation ?? "") : undefined);
    const state = { concepts: [...concepts], difficulty };
    run.record({ evaluation: number, type: "outcome", node, phase, state, key, outcome });
    return summarySchema.parse(outcome);
  };
}
