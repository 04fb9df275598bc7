/** A task's ways out, wrapped so that each answer is journalled once and replayed after. */

import type { Caller } from "../../agents/models/caller.js";
import { replySchema } from "../../agents/models/model.js";
import type { Ask } from "../../agents/roles/role.js";
import { jobResultSchema, type Sandbox } from "../../sandbox/sandbox.js";
import type { TaskContext } from "../../tasks/task.js";
import { FAILED_CALL } from "../../trees/journal-entry.js";
import type { Opening } from "../search/run-search.js";
import type { Halt } from "./halt.js";
import type { Keeper } from "./keeper.js";
import type { Plan } from "./plan.js";
import { keyMaker } from "./replay.js";

/** One evaluation, and what the journal holds of it. */
export interface Work extends Opening {
  readonly answers: ReadonlyMap<string, unknown>;
  readonly hasRivals: boolean;
}

/** What evaluates it: here, or on a worker. */
export interface Tools {
  readonly plan: Plan;
  readonly sandbox: Sandbox;
  readonly caller: Caller;
  readonly halt: Halt;
}

export function journalledAsk(
  { plan, caller }: Tools,
  { number, answers }: Work,
  keeper: Keeper,
): Ask {
  const keyOf = keyMaker();
  return async ({ name: role, temperature: wanted }, messages, script) => {
    const player = plan.cast.get(role);
    if (player === undefined) throw new Error(`No model plays "${role}". List it in \`roles\`.`);
    const key = keyOf([role, messages]);
    const replayed = replySchema.safeParse(answers.get(key));
    if (replayed.success) return replayed.data;

    const { model, maxTokens } = player;
    const temperature = player.temperature === "none" ? undefined : (player.temperature ?? wanted);
    const seed = `${plan.settings.seed}/${number}/${key}`;
    return caller.call(
      model,
      { messages, temperature, maxTokens, seed, script: model.simulated ? script : undefined },
      {
        rank: number,
        before: () => keeper.admit(),
        replied: (reply, ms) => keeper.replied({ key, role, model: model.id, messages, reply, ms }),
        async failed({ kind, message, usage }, willRetry, ms) {
          const reply = { text: message, finish: FAILED_CALL, usage };
          const call = { key: `${key}.failed`, role, model: model.id, messages, reply, ms };
          if (usage) await keeper.billed(call);
          await keeper.failed({ model: model.id, kind, message, willRetry });
        },
      },
    );
  };
}

function stoppable({ sandbox, halt }: Tools): Sandbox {
  return {
    info: sandbox.info,
    run: (job) => halt.unless(() => sandbox.run(job)),
    close: () => Promise.resolve(),
  };
}

export function journalledSandbox(tools: Tools, { answers }: Work, keeper: Keeper): Sandbox {
  const sandbox = stoppable(tools);
  const keyOf = keyMaker();
  return {
    ...sandbox,
    async run(job) {
      const key = keyOf(job);
      const replayed = jobResultSchema.safeParse(answers.get(key));
      if (replayed.success) return replayed.data;
      const result = await sandbox.run(job);
      if (result.kind !== "fault") await keeper.note({ key, result });
      return result;
    },
  };
}

export function journalledConclusions(
  tools: Tools,
  { answers }: Work,
  keeper: Keeper,
): TaskContext["conclude"] {
  const keyOf = keyMaker();
  return async <T>(question: unknown, work: (sandbox: Sandbox) => Promise<T>) => {
    const key = keyOf({ question });
    let result = answers.get(key);
    if (result === undefined) {
      // Through JSON the first time too, so that a replay is given just the same.
      result = JSON.parse(JSON.stringify({ conclusion: await work(stoppable(tools)) }));
      await keeper.note({ key, result });
    }
    return (result as { conclusion: T }).conclusion;
  };
}

export function journalledExchange(
  tools: Tools,
  work: Work,
  keeper: Keeper,
): TaskContext["exchange"] {
  const conclude = journalledConclusions(tools, work, keeper);
  let rounds = 0;
  return async <T>(post: T) => {
    if (!work.hasRivals) return [];
    const index = rounds++;
    // It is posted on a replay too, for a rival that had not got so far.
    const theirs = keeper.exchange({ index, post }) as Promise<(T | null)[]>;
    theirs.catch(() => undefined);
    return conclude({ exchange: index }, () => tools.halt.unless(() => theirs));
  };
}
