/** Runs one evaluation, replaying model calls and sandbox jobs from the journal where possible. */

import { finalizeMessages } from "../../agents/prompt.js";
import type { AskModel } from "../../agents/roles/role.js";
import { type Outcome, outcomeSchema } from "../../challenges/outcome.js";
import type { CallScheduler } from "../../models/call-scheduler.js";
import { replySchema } from "../../models/model.js";
import { jobResultSchema, type Sandbox } from "../../sandbox/sandbox.js";
import { randomStream } from "../../support/random.js";
import { resultFromError } from "../../tasks/result.js";
import type { TaskContext } from "../../tasks/task.js";
import { FAILED_CALL_FINISH } from "../../trees/journal.js";
import type { RunPlan } from "../plan/plan.js";
import { temperatureFor } from "../plan/role-bindings.js";
import type { EvaluationRequest } from "../search/run-search.js";
import type { RunRecorder } from "./recorder.js";
import { createRequestKeys } from "./replay.js";
import { RunStopped, type StopController } from "./stop.js";

/** Evaluates one state. Rejects only with `RunStopped`. */
export async function runTask(
  services: EvaluationServices,
  work: PendingEvaluation,
  recorder: RunRecorder,
): Promise<Outcome> {
  const { plan, stopper } = services;
  const { number, assignment } = work;
  const requests: Promise<unknown>[] = [];
  const tracked = <T>(request: Promise<T>): Promise<T> => {
    requests.push(request.catch((error: unknown) => error));
    return request;
  };
  const ask = journalledAsk(services, work, recorder);
  const sandbox = journalledSandbox(services, work, recorder);
  const memoize = journalledMemoize(services, work, recorder);
  const exchange = journalledExchange(services, work, recorder);
  let title: string | undefined;
  const trackedMemoize: TaskContext["memoize"] = (key, work) => tracked(memoize(key, work));
  const hasModelFor: TaskContext["hasModelFor"] = ({ name }) => plan.bindings.has(name);
  const context: TaskContext = {
    ask: (role, messages, script) => tracked(ask(role, messages, script)),
    hasModelFor,
    sandbox: { ...sandbox, run: (job) => tracked(sandbox.run(job)) },
    memoize: trackedMemoize,
    // These are deprecated, but users' tasks still call them.
    ...{ conclude: trackedMemoize, isCast: hasModelFor },
    exchange: (post) => tracked(exchange(post)),
    random: randomStream(plan.settings.seed, "task", work.sharedFrom ?? number),
    usedTitles: () => tracked(stopper.unlessStopped(() => recorder.usedTitles())),
    claimTitle: (claimed) => recorder.claimTitle((title ??= claimed)),
  };

  let outcome: Outcome;
  try {
    outcome = outcomeSchema.parse(await plan.task.evaluate(assignment, context));
  } catch (error) {
    const challenge = assignment.item ?? title ?? "";
    outcome = { ...resultFromError(error), challenge, title: "", transcript: [] };
  }
  // An evaluation interrupted by a stop has no outcome, whatever the task returned. Wait for all
  // requests, because a reply that the task abandoned is still paid for and must be journalled.
  const stopped = (await Promise.all(requests)).find((result) => result instanceof RunStopped);
  if (stopped) throw stopped;
  return { ...outcome, title: title ?? outcome.title };
}

/** An evaluation to run, with the answers that the journal already holds for it. */
export interface PendingEvaluation extends EvaluationRequest {
  readonly answers: ReadonlyMap<string, unknown>;
  /** The evaluation of another run whose random numbers, and so whose challenge, this one gets. */
  readonly sharedFrom?: number;
  readonly hasRivals: boolean;
}

/** The services that an evaluation uses, in this process or on a worker. */
export interface EvaluationServices {
  readonly plan: RunPlan;
  readonly sandbox: Sandbox;
  readonly scheduler: CallScheduler;
  readonly stopper: StopController;
}

function journalledAsk(
  { plan, scheduler }: EvaluationServices,
  { number, answers }: PendingEvaluation,
  recorder: RunRecorder,
): AskModel {
  const keyOf = createRequestKeys();
  return async (asked, rendered, script) => {
    const role = asked.name;
    const binding = plan.bindings.get(role);
    if (binding === undefined) throw new Error(`No model plays "${role}". List it in \`roles\`.`);
    const system = binding.role.playedBy === "model" ? plan.settings.system : undefined;
    const { messages, prompt } = finalizeMessages(rendered, plan.settings.prompts, system);
    const key = keyOf([role, messages]);
    const replayed = replySchema.safeParse(answers.get(key));
    if (replayed.success) return replayed.data;

    const { model, maxTokens } = binding;
    const temperature = temperatureFor(binding, asked);
    const seed = `${plan.settings.seed}/${number}/${key}`;
    const call = {
      role,
      model: model.id,
      prompt: prompt && { id: prompt.id, digest: prompt.digest },
      messages,
    };
    return scheduler.call(
      model,
      {
        messages,
        prompt,
        temperature,
        maxTokens,
        seed,
        script: model.simulated ? script : undefined,
      },
      {
        rank: number,
        onStart: () => recorder.admit(),
        replied: (reply, ms) => recorder.replied({ key, ...call, reply, ms }),
        async failed({ kind, message, usage, partialText, isIsolated }, willRetry, ms) {
          const reply = { text: message, finish: FAILED_CALL_FINISH, usage, partialText };
          if (usage ?? partialText !== undefined)
            await recorder.billed({ key: `${key}.failed`, ...call, reply, ms });
          await recorder.failed({ model: model.id, kind, message, willRetry, isIsolated });
        },
      },
    );
  };
}

function stoppableSandbox({ sandbox, stopper }: EvaluationServices): Sandbox {
  return {
    info: sandbox.info,
    run: (job) => stopper.unlessStopped(() => sandbox.run(job)),
    close: () => Promise.resolve(),
  };
}

function journalledSandbox(
  services: EvaluationServices,
  { answers }: PendingEvaluation,
  recorder: RunRecorder,
): Sandbox {
  const sandbox = stoppableSandbox(services);
  const keyOf = createRequestKeys();
  return {
    ...sandbox,
    async run(job) {
      const key = keyOf(job);
      const replayed = jobResultSchema.safeParse(answers.get(key));
      if (replayed.success) return replayed.data;
      const result = await sandbox.run(job);
      if (result.kind !== "fault") await recorder.note({ key, result });
      return result;
    },
  };
}

function journalledMemoize(
  services: EvaluationServices,
  { answers }: PendingEvaluation,
  recorder: RunRecorder,
): TaskContext["memoize"] {
  const keyOf = createRequestKeys();
  return async <T>(question: unknown, work: (sandbox: Sandbox) => Promise<T>) => {
    const key = keyOf({ question });
    let result = answers.get(key);
    if (result === undefined) {
      // Round-trip through JSON on the first run too, so that a replay returns the same value.
      result = JSON.parse(JSON.stringify({ conclusion: await work(stoppableSandbox(services)) }));
      await recorder.note({ key, result });
    }
    return (result as { conclusion: T }).conclusion;
  };
}

function journalledExchange(
  services: EvaluationServices,
  work: PendingEvaluation,
  recorder: RunRecorder,
): TaskContext["exchange"] {
  const memoize = journalledMemoize(services, work, recorder);
  let rounds = 0;
  return async <T>(post: T) => {
    if (!work.hasRivals) return [];
    const index = rounds++;
    // Send it even if the journal has the answer: a rival's run may have stopped before getting it.
    const rivalPosts = recorder.exchange({ index, post }) as Promise<(T | null)[]>;
    rivalPosts.catch(() => undefined);
    return memoize({ exchange: index }, () => services.stopper.unlessStopped(() => rivalPosts));
  };
}
