import { readBank } from "../../concepts/banks/read-bank.js";
import { BUILT_IN_CONCEPTS, type Concept } from "../../concepts/concept.js";
import { InputError } from "../../concepts/input-error.js";
import { hasOwnSteps } from "../../concepts/procedural/step-kinds.js";
import { resolveConcepts } from "../../concepts/read-concepts.js";
import { nearestName, unknownName } from "../../concepts/unknown-name.js";
import type { Item } from "../../tasks/task.js";
import type { Settings } from "../settings/settings.js";
import type { Material } from "./plan.js";

const GENERATORS = ["designer", "procedural"];

export function namesBank({ challenges }: Pick<Settings, "challenges">): boolean {
  return !GENERATORS.includes(challenges);
}

/** Reads the bank and the concepts. With both, only challenges within those concepts are kept. */
export async function readMaterial(
  settings: Settings,
  ownItems: readonly Item[] | undefined,
  warn: (message: string) => void,
): Promise<Material> {
  const { challenges, encoding } = settings;
  if (namesBank(settings) && /^\w+$/.test(challenges) && nearestName(challenges, GENERATORS)) {
    throw new InputError(
      unknownName("source of challenges", challenges, [...GENERATORS, "a file"]),
    );
  }
  const whole = namesBank(settings) ? await readBank(challenges, { encoding, warn }) : undefined;
  const known = conceptsOf(whole ?? ownItems);
  if (settings.concepts === undefined) return { concepts: known, bank: whole };

  const concepts = await resolveConcepts(
    settings.concepts,
    [...new Set([...known, ...BUILT_IN_CONCEPTS])],
    { encoding, warn },
  );
  const names = concepts.map(({ name }) => name);
  const foreign = names.filter((name) => !hasOwnSteps(name));
  if (challenges === "procedural" && foreign.length > 0) {
    warn(
      `The procedural generator has no steps for ${foreign.join(", ")}. General ones stand in, ` +
        "so the results say nothing of those concepts. --challenges designer does.",
    );
  }
  const bank = whole?.filter(
    (challenge) =>
      challenge.concepts.length > 0 && challenge.concepts.every((name) => names.includes(name)),
  );
  if (bank?.length === 0) {
    throw new InputError(
      `No challenge in ${challenges} is within those concepts. Widen or drop --concepts.`,
    );
  }
  return { concepts, bank };
}

function conceptsOf(items: readonly Item[] | undefined): readonly Concept[] {
  if (items === undefined) return BUILT_IN_CONCEPTS;
  return [...new Set(items.flatMap(({ concepts }) => concepts))]
    .sort()
    .map((name) => BUILT_IN_CONCEPTS.find((concept) => concept.name === name) ?? { name });
}
