import { existsSync } from "node:fs";
import type { Concept } from "../../concepts/concept.js";
import { resolveConcepts } from "../../datasets/read-concepts.js";
import type { Sandbox } from "../../sandbox/sandbox.js";
import { InputError } from "../../support/errors.js";
import { nearestName, unknownNameMessage } from "../../support/names.js";
import type { TaskItem } from "../../tasks/task.js";
import type { TaskDefinition } from "../../tasks/task-definition.js";
import { BUILT_IN_SOURCES } from "../../tasks/tasks.js";
import type { SandboxProvider } from "../sandbox-provider.js";
import { type ResolvedSettings, taskOptions } from "../settings/resolve.js";

/** What the files that the settings name hold. */
export interface Dataset {
  readonly concepts: readonly Concept[];
  readonly bank?: readonly TaskItem[];
}

/** Reads the bank and the concepts. With both, only challenges within those concepts are kept. */
export async function readDataset(
  settings: ResolvedSettings,
  kind: TaskDefinition,
  ownItems: readonly TaskItem[] | undefined,
  sandboxes: SandboxProvider,
  warn: (message: string) => void,
): Promise<Dataset> {
  const { challenges, encoding } = settings;
  const whole = kind.sources.includes(challenges)
    ? undefined
    : await readTaskData(settings, kind, sandboxes, warn);
  const known = conceptsOf(whole ?? ownItems, kind.concepts);
  if (settings.concepts === undefined) return { concepts: known, bank: whole };

  const concepts = await resolveConcepts(
    settings.concepts,
    [...new Set([...known, ...kind.concepts])],
    { encoding, warn },
  );
  const names = concepts.map(({ name }) => name);
  const bank = whole?.filter(
    (item) => item.concepts.length > 0 && item.concepts.every((name) => names.includes(name)),
  );
  if (bank?.length === 0) {
    throw new InputError(
      `No challenge in ${challenges} is within those concepts. Widen or drop --concepts.`,
    );
  }
  return { concepts, bank };
}

async function readTaskData(
  settings: ResolvedSettings,
  { data, sources }: TaskDefinition,
  sandboxes: SandboxProvider,
  warn: (message: string) => void,
): Promise<TaskItem[]> {
  const { challenges, encoding } = settings;
  const isSlip =
    /^\w+$/.test(challenges) &&
    !existsSync(challenges) &&
    nearestName(challenges, BUILT_IN_SOURCES);
  if (data === undefined || isSlip) {
    const choices = data ? [...sources, "a file"] : sources;
    throw new InputError(
      unknownNameMessage(`source of ${settings.task} challenges`, challenges, choices),
    );
  }
  const sandbox = (): Promise<Sandbox> => sandboxes.get();
  return data.read(challenges, { options: taskOptions(settings), encoding, warn, sandbox });
}

function conceptsOf(
  items: readonly TaskItem[] | undefined,
  own: readonly Concept[],
): readonly Concept[] {
  if (items === undefined) return own;
  return [...new Set(items.flatMap(({ concepts, excluded }) => (excluded ? [] : concepts)))]
    .sort()
    .map((name) => own.find((concept) => concept.name === name) ?? { name });
}
