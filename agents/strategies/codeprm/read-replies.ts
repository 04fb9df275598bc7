/** Reads the proposer's and the scorer's replies: the JSON that was asked for, or a plain list. */

import { z } from "zod";
import { tryParseJson } from "../../../datasets/files/parse-document.js";
import { lenientNumber } from "../../replies/read-json.js";
import { stripReasoning } from "../../replies/reasoning.js";
import { listItems, readSection } from "../../replies/section.js";
import { truncateMiddle } from "../../roles/format.js";

const STEP_LIMIT = 600;
const NUMBER = String.raw`(\d*\.?\d+)( ?%)?`;
const WEIGHT_WORD = String.raw`[*_]*(?:weight|probability|prior)[*_]*\s*[:=]?[*_]*\s*`;
/** Matches a weight, as in `(0.7)`, `[weight: 0.7]`, `- Weight: 70%` or a final `: 0.7`. */
const WEIGHT_PATTERNS = [
  String.raw`[([]?${WEIGHT_WORD}${NUMBER}[)\]]?`,
  String.raw`(?<![\w)\]])[([]${NUMBER}[)\]](?=\W*$)`,
  String.raw`^\W*[([]${NUMBER}[)\]]`,
  String.raw`[:–—-]\s+${NUMBER}\W*$`,
].map((pattern) => new RegExp(pattern, "i"));
/** Matches a score at the start of a line, after "score" or "rating", or at the end of a line. */
const SCORE_PATTERNS = [
  String.raw`^[\W_]*?${NUMBER}`,
  String.raw`(?:score|rating)\W*?${NUMBER}`,
  String.raw`[:(–—→-][\s*]*${NUMBER}\W*$`,
].map((pattern) => new RegExp(pattern, "i"));

export interface StepProposal {
  readonly step: string;
  readonly prior: number;
}

/** Parses up to `width` proposed steps. If the weights are unusable, the priors are equal. */
export function readProposals(reply: string, width: number): StepProposal[] {
  const item = z.union([
    z.string().transform((step) => ({ step, weight: undefined })),
    z.object({ step: z.string(), weight: z.unknown().optional() }),
  ]);
  const listed = readList(reply, "proposals", item, (text) => {
    const match = firstMatch(WEIGHT_PATTERNS, text);
    const step = text.replace(match?.[0] ?? "", "").replace(/\*\*|^[\s:–—-]+|[\s:,–—-]+$/g, "");
    return { step: step.replace(/^\s*step *: */i, "").trim(), weight: match && numberIn(match) };
  }).slice(0, width);
  const weights =
    z.array(lenientNumber(z.number().nonnegative())).safeParse(listed.map(({ weight }) => weight))
      .data ?? [];
  const total = weights.reduce((a, b) => a + b, 0);
  return listed.map(({ step }, i) => ({
    step: truncateMiddle(step, STEP_LIMIT),
    prior: total > 0 ? (weights[i] ?? 0) / total : 1 / listed.length,
  }));
}

export function readPlan(reply: string, length: number): string[] {
  const step = z.union([z.string(), z.object({ step: z.string() }).transform((each) => each.step)]);
  const steps = readList(reply, "plan", step, (text) => text);
  return steps.slice(0, length).map((each) => truncateMiddle(each, STEP_LIMIT));
}

export function readStepScores(reply: string, steps: number): number[] | undefined {
  const scores = readList(reply, "scores", lenientNumber(z.number()), (text) => {
    const match = firstMatch(SCORE_PATTERNS, text);
    return match ? numberIn(match) : NaN;
  });
  return z.array(z.number().min(0).max(1)).length(steps).safeParse(scores).data;
}

function readList<T>(
  reply: string,
  name: string,
  item: z.ZodType<T>,
  fromText: (text: string) => T,
): T[] {
  const answer = stripReasoning(reply) ?? "";
  const text = readSection(answer, name) ?? answer;
  // A bracket that follows a name, as in a[0], does not start a list.
  const start = text.search(/(?<![\w)\]])\[\s*[{"\d]/);
  const json = text.slice(start, text.lastIndexOf("]") + 1);
  // A weight on a line or a bullet of its own belongs to the step before it.
  const items = listItems(
    text.replace(new RegExp(String.raw`\n(?:[-*+] )?(?=${WEIGHT_WORD}[\d.])`, "gi"), " "),
  );
  const isInsideItem = items.some((each) => each.includes(json));
  const written = /^[\d\s.,]+$/.test(text) && items.length === 0 ? `[${text}]` : json;
  const parsed = z.array(item).safeParse(tryParseJson(written)).data;
  return parsed && !isInsideItem ? parsed : items.map(fromText);
}

function firstMatch(patterns: readonly RegExp[], text: string): RegExpExecArray | undefined {
  return patterns.map((pattern) => pattern.exec(text)).find((match) => match !== null);
}

function numberIn([, digits, percent]: RegExpExecArray): number {
  return Number(digits) / (percent ? 100 : 1);
}
