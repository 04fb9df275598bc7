import { levelOf } from "../../concepts/difficulty.js";
import { command, shellWord } from "../command.js";
import { shortId } from "../format.js";
import type { Labelled } from "../score/evidence.js";

export interface Example {
  readonly dir: string;
  readonly node: string;
  readonly evaluation: number;
  readonly title: string;
  readonly command: string;
}

const SHOWN = 3;

/** The failures with least else to blame come first: the fewest concepts, then the easiest. */
export function failingExamples(outcomes: readonly Labelled[]): Example[] {
  const level = ({ difficulty }: Labelled): number => (difficulty ? levelOf(difficulty) : 0);
  return outcomes
    .filter(({ verdict }) => verdict === "failed")
    .sort((a, b) => a.concepts.length - b.concepts.length || level(a) - level(b))
    .slice(0, SHOWN)
    .map(({ dir, node, number, title }) => ({
      dir,
      node,
      evaluation: number,
      title,
      command: command("inspect", dir, `--node ${shellWord(shortId(node))} --evaluation ${number}`),
    }));
}
