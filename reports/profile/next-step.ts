/** Chooses what would help most after a run. More budget is advised only where it can help. */

import { isScored } from "../../challenges/outcome.js";
import { sum } from "../../stats/moments.js";
import { groupBy } from "../../support/collections.js";
import type { RunProtocol } from "../../trees/manifest.js";
import type { SavedRun } from "../../trees/saved-run.js";
import { toFailureExample } from "../findings/findings.js";
import { formatCommand } from "../format.js";
import { isUndecided, type LabelledEvaluation, labelledEvaluations } from "../score/evidence.js";
import { leadingFailure } from "./failure-text.js";
import type { ProfileFigures } from "./figures.js";
import { challengesAt, decidingLevels, isOpenEnded } from "./levels.js";
import { isLimitCertain } from "./summary.js";

export interface NextStep {
  readonly text: string;
  readonly command?: string;
}

/** A break point whose interval spans more levels than this is worth more evaluations. */
const WIDE_INTERVAL = 1;
const SMALLEST_USEFUL_BUDGET = 60;
/** A guided search turns to the other levels only late. */
const SMALLEST_USEFUL_GUIDED_BUDGET = 200;

type Runs = readonly [SavedRun, ...SavedRun[]];

export function chooseNextStep(runs: Runs, figures: ProfileFigures): NextStep {
  const stopped = runs.find(({ manifest }) => manifest.status === "stopped");
  if (stopped)
    return {
      text: "Next: resume the run, which is unfinished.",
      command: formatCommand("resume", stopped.dir),
    };
  if (runs.some(({ manifest }) => manifest.status === "running"))
    return { text: "Next: wait for the run to finish." };

  const all = runs.flatMap(labelledEvaluations);
  const undecided = all.filter(isUndecided);
  if (undecided.length > all.filter(isScored).length)
    return mendUndecided(undecided, runs[0].manifest.protocol);

  const { breakPoint, levels, failures } = figures;
  const [commonest] = failures;
  const isMostly = (...modes: string[]): boolean =>
    commonest !== undefined && modes.includes(commonest.mode) && commonest.count > all.length / 4;
  if (isMostly("cut-off"))
    return { text: "Next: run again with a larger --max-tokens, since many replies were cut off." };
  if (isMostly("no-code", "refused"))
    return {
      text: "Next: read a reply, since many hold no program.",
      command: `${commonest?.example.command ?? ""} --prompts`,
    };
  if (levels.length === 0)
    return { text: 'Next: give each challenge a "difficulty", to see where the model breaks.' };

  const [low = 0, high = 0] = breakPoint.interval ?? [];
  const isSettled = {
    crossing: high - low <= WIDE_INTERVAL && !isOpenEnded(figures),
    ceiling: isLimitCertain(figures),
    floor: isLimitCertain(figures),
    unknown: false,
  }[breakPoint.kind];
  // A model that has passed every challenge needs harder ones, not more of the same.
  const isPlain =
    breakPoint.kind !== "unknown" &&
    (failures.length === 0 || levels.every(({ passed }) => passed === 0));
  const more =
    isSettled || isPlain || !hasUnaskedWhereNeeded(runs, figures) ? undefined : extension(runs);
  if (more) return more;

  const { protocol } = runs[0].manifest;
  const example = leadingFailure(figures);
  if (breakPoint.kind === "ceiling")
    return { text: `Next: try harder challenges, ${harderSource(protocol)}.` };
  if (breakPoint.kind === "unknown")
    return { text: "Next: use a bank with more challenges at each level, with --challenges." };
  if (breakPoint.kind === "floor") {
    const easier =
      protocol.challenges === "procedural"
        ? "a bank of your own with --challenges FILE"
        : "such as --challenges procedural";
    return {
      text: `Next: check that a failure is the model's own, then try easier challenges, ${easier}.`,
      command: example?.command,
    };
  }
  return { text: "Next: look at that failure.", command: example?.command };
}

/** Returns whether the source has challenges left at the levels on which the answer turns. */
function hasUnaskedWhereNeeded(runs: Runs, figures: ProfileFigures): boolean {
  const { kind } = figures.breakPoint;
  const asked = decidingLevels(figures);
  const needed = {
    ceiling: asked.slice(-1),
    floor: asked.slice(0, 1),
    crossing: asked,
    unknown: figures.levels,
  }[kind];
  return needed.some(({ difficulty, count }) => count < challengesAt(runs, difficulty));
}

function harderSource({ challenges, task }: RunProtocol): string {
  if (challenges === "designer")
    return "from a stronger --designer or a hard published bank with --challenges FILE";
  return challenges === "procedural" && task === "coding"
    ? "with --challenges designer and a strong --designer, or a hard bank with --challenges FILE"
    : "from a harder bank with --challenges FILE";
}

/** Returns the advice to extend a run, unless none can be: it was imported, or its bank is used up. */
function extension(runs: Runs): NextStep | undefined {
  for (const { dir, manifest, tree } of runs) {
    const available = manifest.bankStates && sum(manifest.bankStates.map(({ count }) => count));
    const isWhole =
      manifest.protocol.flat &&
      !manifest.calibration &&
      !manifest.protocol.challenges.startsWith("the first ");
    if (manifest.settings === null || isWhole || tree.evaluations.length >= (available ?? Infinity))
      continue;
    const { precision } = manifest.settings;
    if (typeof precision === "number" && tree.evaluations.length < manifest.budget) {
      const flag = `--precision ${Number((0.7 * precision).toPrecision(2))}`;
      return {
        text: `Next: more challenges would narrow this down, so resume with ${flag}.`,
        command: formatCommand("resume", dir, flag),
      };
    }
    const least =
      manifest.settings.search === "guided"
        ? SMALLEST_USEFUL_GUIDED_BUDGET
        : SMALLEST_USEFUL_BUDGET;
    const budget = Math.max(
      manifest.budget + 1,
      Math.min(available ?? Infinity, Math.max(least, 2 * manifest.budget)),
    );
    return {
      text: `Next: more challenges would narrow this down, so resume with --budget ${budget}.`,
      command: formatCommand("resume", dir, `--budget ${budget}`),
    };
  }
  return undefined;
}

function mendUndecided(
  undecided: readonly LabelledEvaluation[],
  { challenges }: RunProtocol,
): NextStep {
  const [[first] = []] = groupBy(undecided, ({ reason = "" }) => reason).sort(
    (a, b) => b.length - a.length,
  );
  const cause = (first?.explanation ?? "").split("\n", 1).join("").slice(0, 200);
  const remedies = {
    designer: "use a stronger --designer, or --challenges procedural, which needs none",
    tester: "use --judge designer, under which a model's tests cannot void a challenge",
    other: "mend the commonest cause, and run again",
  };
  const isDesigners =
    first?.reason === "no-challenge" ||
    (challenges === "designer" && /^(?:faulty-judge|contested)$/.test(first?.reason ?? ""));
  const isTesters = challenges === "designer" && /-suite$|^all-disputed$/.test(first?.reason ?? "");
  const remedy = remedies[isDesigners ? "designer" : isTesters ? "tester" : "other"];
  return {
    text: `Next: ${remedy}. ${cause}`.trim(),
    command: first && toFailureExample(first).command,
  };
}
