/** The PrismBench paper's Figures 8 and 9: success by solution pattern, in the hardest concepts. */

import { DIFFICULTIES, type Difficulty } from "../../concepts/state.js";
import { groupToMap } from "../../support/collections.js";
import { formatCount, formatWholePercent } from "../format.js";
import { PATTERN_AXIS } from "../metrics/diagnostic.js";
import { sliceRun } from "../metrics/measure.js";
import { rawSuccessRate } from "../rates.js";
import { toSafeLine } from "../safe-text.js";
import type { LabelledEvaluation } from "../score/evidence.js";
import { type Bar, type Figure, missingFigure } from "./figure.js";
import { type Subject, unscoredNotes, whyNoPhase } from "./subjects.js";

const CONCEPTS_SHOWN = 3;
const PATTERNS_SHOWN = 3;
/** The paper's colours, and blues for the two levels that its figures lack. */
const COLOURS: Record<Difficulty, string> = {
  "very easy": "#9ecae9",
  easy: "#3d85c6",
  medium: "#4daf6b",
  hard: "#f0a030",
  "very hard": "#c8281e",
};

export function patternFigure(id: string, subject: Subject): Figure {
  const { name, runs } = subject;
  const title = `Success by solution pattern in the hardest concepts: ${name}`;
  const slices = runs.map((run) => sliceRun(run));
  const scored = slices.flatMap((slice) => slice.scored);
  const isLabelled = (each: LabelledEvaluation): boolean =>
    each.difficulty !== null && PATTERN_AXIS.namesOf(each).length > 0;
  const hardest = runs[0].manifest.protocol.concepts
    .map((concept) => {
      const outcomes = scored.filter(({ concepts }) => concepts.includes(concept));
      return {
        concept,
        rate: rawSuccessRate(outcomes) ?? 1,
        labelled: outcomes.filter(isLabelled),
      };
    })
    .filter(({ labelled }) => labelled.length > 0)
    .sort((a, b) => a.rate - b.rate)
    .slice(0, CONCEPTS_SHOWN);
  if (hardest.length === 0) return missingFigure(id, title, whyNoPatterns(subject));

  const groups = hardest.map(({ concept, rate, labelled }) => ({
    label: `${toSafeLine(concept)} (${formatWholePercent(1 - rate)} failed)`,
    bars: commonestPatterns(labelled),
  }));
  const shown = new Set(hardest.flatMap(({ labelled }) => labelled));
  return {
    id,
    title,
    chart: {
      kind: "bars",
      xTitle: "Solution pattern (model-labelled), by concept",
      yTitle: "Success rate",
      unit: "rate",
      groups,
    },
    legend: DIFFICULTIES.map((label) => ({ label, colour: COLOURS[label], mark: "box" })),
    notes: [
      "A bar is the share that passed of the programs with a pattern, split by the difficulty of those that passed. Above it are the numbers passed and scored.",
      `n = ${formatCount(shown.size, "labelled outcome")} in these concepts, in ${formatCount(runs.length, "run")}. Of the concepts with labels, these failed most often over all phases. Each shows its commonest patterns.`,
      ...unscoredNotes(runs.flatMap((run) => sliceRun(run, 3).evaluations)),
    ],
  };
}

function commonestPatterns(outcomes: readonly LabelledEvaluation[]): Bar[] {
  const uses = outcomes.flatMap((outcome) =>
    PATTERN_AXIS.namesOf(outcome).map((pattern) => ({ pattern, outcome })),
  );
  return [...groupToMap(uses, ({ pattern }) => pattern)]
    .sort(([a, first], [b, second]) => second.length - first.length || (a < b ? -1 : 1))
    .slice(0, PATTERNS_SHOWN)
    .map(([pattern, group]) => {
      const passed = group.filter(({ outcome }) => outcome.verdict === "passed");
      return {
        label: toSafeLine(pattern),
        segments: DIFFICULTIES.map((difficulty) => ({
          value:
            passed.filter(({ outcome }) => outcome.difficulty === difficulty).length / group.length,
          colour: COLOURS[difficulty],
          ...(difficulty === DIFFICULTIES.at(-1) && { text: `${passed.length}/${group.length}` }),
        })),
      };
    });
}

function whyNoPatterns(subject: Subject): string {
  const [{ manifest }] = subject.runs;
  if (manifest.protocol.challenges === "imported")
    return "An imported tree holds no labels of solution patterns.";
  const hasAnalyst = subject.runs.some((run) => "patternAnalyzer" in run.manifest.roles);
  const causes = [
    whyNoPhase(subject, 3),
    hasAnalyst
      ? undefined
      : "The run names no such analyst. In a task that has one, --analyst names it.",
  ].filter((cause) => cause !== undefined);
  return [
    "An analyst labels solution patterns in phase 3.",
    ...(causes.length > 0 ? causes : ["It gave no label to a program that passed or failed."]),
  ].join(" ");
}
