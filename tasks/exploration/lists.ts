/** The lists of episodes that a flat run can play, by their `--challenges` name. */

import type { Concept } from "../../concepts/concept.js";
import { range } from "../../support/collections.js";
import { InputError } from "../../support/errors.js";
import { randomStream } from "../../support/random.js";
import type { TaskItem } from "../task.js";
import { type LandscapeGenerator, landscapeKind, SWEEP_STEPS } from "./instances.js";

interface EpisodeList {
  readonly rounds: number;
  /** Set if `instance` picks one of the settings, and every round has the same landscape. */
  readonly isFixed?: boolean;
  settingsOf(concept: string): [name: string, draw: LandscapeGenerator][];
}

const published: EpisodeList["settingsOf"] = (concept) =>
  Object.entries(landscapeKind(concept).published);

export const EPISODE_LISTS: ReadonlyMap<unknown, EpisodeList> = new Map<string, EpisodeList>([
  ["paper", { rounds: 40, settingsOf: published }],
  ["suites", { rounds: 50, settingsOf: (concept) => [["suite", landscapeKind(concept).suite]] }],
  ["fixed", { rounds: 50, isFixed: true, settingsOf: published }],
  [
    "sweep",
    {
      rounds: 50,
      isFixed: true,
      settingsOf: (concept) =>
        range(SWEEP_STEPS).map((i) => [`step ${i + 1}`, landscapeKind(concept).atStep(i + 1)]),
    },
  ],
]);

/** Lists the episodes, interleaved so that a small budget covers every setting. */
export function listEpisodes(
  list: EpisodeList,
  concepts: readonly Concept[],
  instance: number,
): (TaskItem & { draw: LandscapeGenerator })[] {
  const settings = concepts.flatMap(({ name: concept }) =>
    list
      .settingsOf(concept)
      .filter((_, i) => !list.isFixed || i + 1 === instance)
      .map(([setting, draw]) => {
        const name = `${concept} ${setting}`;
        const drawSame: LandscapeGenerator = (_, printed) =>
          draw(randomStream("instance", name), printed);
        return { concept, name, draw: list.isFixed ? drawSame : draw };
      }),
  );
  if (settings.length === 0) {
    const most = Math.max(...concepts.map(({ name }) => list.settingsOf(name).length));
    throw new InputError(
      `The paper has no instance ${instance} of these landscapes. Choose one from 1 to ${most}.`,
    );
  }
  return range(list.rounds).flatMap((round) =>
    settings.map(({ concept, name, draw }) => ({
      id: `${name}, ${round + 1}`,
      concepts: [concept],
      difficulty: null,
      draw,
    })),
  );
}
