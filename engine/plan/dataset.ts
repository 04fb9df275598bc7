import { existsSync } from "node:fs";
import type { Concept } from "../../concepts/concept.js";
import { CORE_BANK } from "../../datasets/banks/core-bank.js";
import { resolveConcepts } from "../../datasets/read-concepts.js";
import type { Sandbox } from "../../sandbox/sandbox.js";
import { InputError } from "../../support/errors.js";
import { nearestName, unknownNameMessage } from "../../support/names.js";
import type { TaskDefinition } from "../../tasks/task-definition.js";
import type { TaskItem } from "../../tasks/task.js";
import { BUILT_IN_SOURCES } from "../../tasks/tasks.js";
import type { SandboxProvider } from "../sandbox-provider.js";
import { type ResolvedSettings, taskOptions } from "../settings/resolve.js";

/** The concepts and the challenge bank that the settings refer to. */
export interface Dataset {
  readonly concepts: readonly Concept[];
  readonly bank?: readonly TaskItem[];
}

/** Reads the bank and the concepts. If both are given, keeps only challenges in those concepts. */
export async function readDataset(
  settings: ResolvedSettings,
  def: TaskDefinition,
  customItems: readonly TaskItem[] | undefined,
  sandboxes: SandboxProvider,
  warn: (message: string) => void,
): Promise<Dataset> {
  const { challenges, encoding } = settings;
  const fullBank = def.sources.includes(challenges)
    ? undefined
    : await readTaskData(settings, def, sandboxes, warn);
  const known = conceptsOf(fullBank ?? customItems, def.concepts);
  if (settings.concepts === undefined) return { concepts: known, bank: fullBank };

  const concepts = await resolveConcepts(
    settings.concepts,
    [...new Set([...known, ...def.concepts])],
    { encoding, warn },
  );
  const names = concepts.map(({ name }) => name);
  const bank = fullBank?.filter(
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
  const isTypo =
    /^\w+$/.test(challenges) &&
    !existsSync(challenges) &&
    !data?.builtIn?.includes(challenges) &&
    nearestName(challenges, [...BUILT_IN_SOURCES, CORE_BANK]);
  if (data === undefined || isTypo) {
    const choices = data ? [...sources, ...(data.builtIn ?? []), "a file"] : sources;
    throw new InputError(
      unknownNameMessage(`source of ${settings.task} challenges`, challenges, choices),
    );
  }
  const sandbox = (): Promise<Sandbox> => sandboxes.get();
  return data.read(challenges, { options: taskOptions(settings), encoding, warn, sandbox });
}

function conceptsOf(
  items: readonly TaskItem[] | undefined,
  builtIn: readonly Concept[],
): readonly Concept[] {
  if (items === undefined) return builtIn;
  return [...new Set(items.flatMap(({ concepts, excluded }) => (excluded ? [] : concepts)))]
    .sort()
    .map((name) => builtIn.find((concept) => concept.name === name) ?? { name });
}
