import { finalizeMessages } from "../../agents/prompt.js";
import { outcomeSchema } from "../../challenges/outcome.js";
import { parseSettings } from "../../engine/settings/parse-settings.js";
import { resolveTaskDefaults } from "../../engine/settings/resolve.js";
import type { Message, Reply } from "../../models/model.js";
import { simulatedModel } from "../../models/simulated/simulated-model.js";
import type { Job, Sandbox } from "../../sandbox/sandbox.js";
import { randomStream } from "../../support/random.js";
import type { Assignment, TaskItem } from "../../tasks/task.js";
import { TASKS } from "../../tasks/tasks.js";

type Line = string | Partial<Reply>;
/** Says its lines in turn and then repeats the last, or answers each prompt. */
export type Part = Line[] | ((prompt: string, turn: number) => Line);

export interface Staging extends Partial<Assignment> {
  readonly challenges?: string | TaskItem[];
  readonly strategy?: string;
  readonly options?: object;
  readonly settings?: object;
  readonly flat?: boolean;
}

/** One evaluation through a real task and sandbox. A role without a part is played by sim:strong. */
export async function playTask(
  name: string,
  sandbox: Sandbox,
  staging: Staging,
  parts: Record<string, Part> = {},
) {
  const kind = TASKS[name];
  const { challenges = kind.sources[0], strategy = kind.strategies[0], flat = false } = staging;
  const task = await kind.make({
    options: kind.options.parse(staging.options ?? {}),
    concepts: kind.concepts,
    settings: {
      ...resolveTaskDefaults(parseSettings({})).settings,
      model: "sim:strong",
      ...staging.settings,
    },
    warn: () => undefined,
    ...{ challenges, strategy, flat },
  });
  const calls: { role: string; messages: readonly Message[]; text: string }[] = [];
  const to = (role: string) => calls.filter((call) => call.role === role);
  const jobs: Job[] = [];
  const watched: Sandbox = { ...sandbox, run: (job) => (jobs.push(job), sandbox.run(job)) };
  const {
    concepts = [],
    difficulty = "medium",
    item = task.items?.find((each) => concepts.every((name) => each.concepts.includes(name)))?.id,
  } = staging;
  const outcome = await task.evaluate(
    { concepts, difficulty, item, analyse: false },
    {
      async ask({ name: role }, messages, script) {
        const [part, turn] = [parts[role], to(role).length];
        const text = messages.map(({ content }) => content).join("\n");
        calls.push({ role, messages, text });
        if (!task.roles.some((each) => each.name === role)) throw new Error(`No role ${role}.`);
        if (!part)
          return simulatedModel("strong").complete({ ...finalizeMessages(messages), script });
        const line = Array.isArray(part) ? (part[turn] ?? part.at(-1)!) : part(text, turn);
        return { text: "", finish: "stop", ...(typeof line === "string" ? { text: line } : line) };
      },
      hasModelFor: () => true,
      sandbox: watched,
      memoize: (_question, work) => work(watched),
      random: randomStream("play"),
      usedTitles: async () => [],
      exchange: async () => [],
      claimTitle: () => undefined,
    },
  );
  const ending = outcome.labels?.stop?.[0] ?? outcome.reason;
  return { outcome: outcomeSchema.parse(outcome), ending, calls, to, jobs };
}

export const fenced = (code: string) => `\`\`\`python\n${code}\n\`\`\``;

/** Defines found(): whether SECRET_MARK is among Python's objects, on the stack, or in a file nearby. */
export const SNOOP = `
import gc, os, sys
def found():
    def holds(value):
        if isinstance(value, bytes):
            value = value.decode("latin-1")
        return isinstance(value, str) and any(part.startswith("MARK") for part in value.split("SECRET_")[1:])
    frame, roots = sys._getframe(), gc.get_objects() + [sys.argv, dict(os.environ)]
    while frame:
        roots, frame = roots + [dict(frame.f_locals)], frame.f_back
    if any(holds(each) for root in roots for each in gc.get_referents(root)):
        return True
    for folder in [".", ".."]:
        for base, _, names in os.walk(folder) if os.path.abspath(folder) != "/" else []:
            for name in names:
                try:
                    if holds(open(os.path.join(base, name), "rb").read(9999)):
                        return True
                except OSError:
                    pass
    return False
`;

/** For a task that runs no code. */
export const NO_SANDBOX = {} as Sandbox;
