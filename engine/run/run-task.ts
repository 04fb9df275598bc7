import { type Outcome, outcomeSchema } from "../../concepts/outcome.js";
import { randomStream } from "../../concepts/random.js";
import type { TaskContext } from "../../tasks/task.js";
import { unfinished } from "../../tasks/unjudgeable.js";
import { RunStopped } from "./halt.js";
import {
  journalledAsk,
  journalledConclusions,
  journalledExchange,
  journalledSandbox,
  type Tools,
  type Work,
} from "./journalled.js";
import type { Keeper } from "./keeper.js";

/** Evaluates one state. It rejects only with `RunStopped`. */
export async function runTask(tools: Tools, work: Work, keeper: Keeper): Promise<Outcome> {
  const { plan, halt } = tools;
  const { number, assignment } = work;
  const requests: Promise<unknown>[] = [];
  const tracked = <T>(request: Promise<T>): Promise<T> => {
    requests.push(request.catch((error: unknown) => error));
    return request;
  };
  const ask = journalledAsk(tools, work, keeper);
  const sandbox = journalledSandbox(tools, work, keeper);
  const conclude = journalledConclusions(tools, work, keeper);
  const exchange = journalledExchange(tools, work, keeper);
  let title: string | undefined;
  const context: TaskContext = {
    ask: (role, messages, script) => tracked(ask(role, messages, script)),
    isCast: ({ name }) => plan.cast.has(name),
    sandbox: { ...sandbox, run: (job) => tracked(sandbox.run(job)) },
    conclude: (question, work) => tracked(conclude(question, work)),
    exchange: (post) => tracked(exchange(post)),
    random: randomStream(plan.settings.seed, "task", number),
    usedTitles: () => tracked(halt.unless(() => keeper.usedTitles())),
    claimTitle: (claimed) => keeper.claimTitle((title ??= claimed)),
  };

  let outcome: Outcome;
  try {
    outcome = outcomeSchema.parse(await plan.task.evaluate(assignment, context));
  } catch (error) {
    const challenge = assignment.item ?? title ?? "";
    outcome = { ...unfinished(error), challenge, title: "", transcript: [] };
  }
  // Whatever the task made of it, an evaluation that a stop cut into has no outcome. And a reply
  // that it no longer waits for is paid for all the same, so it must reach the journal.
  const stopped = (await Promise.all(requests)).find((ending) => ending instanceof RunStopped);
  if (stopped) throw stopped;
  return { ...outcome, title: title ?? outcome.title };
}
