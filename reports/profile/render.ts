/** Shows a profile in the terminal. */

import { difficultyLevel } from "../../concepts/state.js";
import { formatCount, formatPercentRange, formatWholePercent } from "../format.js";
import { toSafeLine } from "../safe-text.js";
import { wrapParagraph } from "../table.js";
import { leadingFailure } from "./failure-text.js";
import type { LevelProfile } from "./levels.js";
import type { Profile } from "./profile.js";

const BAR_WIDTH = 20;

const CHART_LEGEND = "Bars are estimated pass rates by difficulty. Ranges are 95% intervals.";

export function renderProfile(profile: Profile): string {
  const { summary, nextStep } = profile;
  const example = leadingFailure(profile)?.command;
  // A command is never wrapped, so that it can be copied.
  const command = (text?: string): string[] => (text ? [`  ${toSafeLine(text)}`] : []);
  const sentences = [
    ...summary.slice(0, -1).map(wrapParagraph),
    ...(example === nextStep.command ? [] : command(example)),
  ];
  const next = [...summary.slice(-1).map(wrapParagraph), ...command(nextStep.command)];
  return [[...sentences, ...next].join("\n"), renderChart(profile)].filter(Boolean).join("\n\n");
}

/** Returns a row of cells for each level: its name, a bar, its rate, its interval and its count. */
export function levelRows({ levels }: LevelProfile): string[][] {
  if (levels.every(({ rate }) => rate === null)) return [];
  return levels.map(({ difficulty, count, rate, interval }) => [
    `${difficultyLevel(difficulty)} ${difficulty}`,
    rate === null ? "" : "█".repeat(Math.round(BAR_WIDTH * rate)).padEnd(BAR_WIDTH, "░"),
    rate === null ? "–" : formatWholePercent(rate),
    interval ? formatPercentRange(interval) : "",
    formatCount(count, "challenge"),
  ]);
}

function renderChart(profile: Profile): string {
  const lines = levelRows(profile).map(
    ([level = "", bar = "", rate = "", range = "", count = ""]) =>
      `  ${level.padEnd(12)}${bar.padEnd(BAR_WIDTH)}${rate.padStart(6)}  ${(range && `(${range})`).padEnd(12)}${count.padStart(15)}`,
  );
  return lines.length > 0 ? [...lines, `  ${CHART_LEGEND}`].join("\n") : "";
}
