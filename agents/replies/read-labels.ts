import { canonicalName } from "../../support/names.js";
import { stripReasoning } from "./reasoning.js";
import { ReplySections } from "./section.js";

export interface AnalystLabels {
  /** The labels by family. Only labels from the fixed lists are kept. */
  readonly labels: Record<string, string[]>;
  /** Labels that the analyst gave but that are not on their family's list. */
  readonly unlisted?: string[];
  readonly note?: string;
}

/**
 * Parses an analyst's reply. Returns undefined if it has no family's section, which means no answer
 * rather than an empty answer.
 */
export function readAnalystLabels(
  reply: string,
  families: Readonly<Record<string, readonly string[]>>,
): AnalystLabels | undefined {
  const sections = new ReplySections(stripReasoning(reply) ?? "", [
    ...Object.keys(families),
    "note",
  ]);
  const labels: AnalystLabels["labels"] = {};
  const unlisted: string[] = [];
  for (const [family, allowed] of Object.entries(families)) {
    const text = sections.text(family);
    if (text === undefined) continue;
    const given = labelsIn(text);
    labels[family] = allowed.filter((label) => given.includes(label));
    unlisted.push(...given.filter((label) => !allowed.includes(label)));
  }
  if (Object.keys(labels).length === 0) return undefined;
  return { labels, ...(unlisted.length > 0 && { unlisted }), note: sections.text("note") };
}

/**
 * Splits text into labels, dropping numbering, emphasis, and remarks in brackets or after a colon
 * or dash.
 */
function labelsIn(text: string): string[] {
  return text
    .replace(/\([^()]*\)/g, "")
    .split("\n")
    .flatMap((line) =>
      line
        .replace(/^\W*\d+[.)]|^\s*[-*+•] /, "")
        .replace(/(?::|\s-\s|[–—]|\bbecause\b).*/, "")
        .split(/[,;/|]|\sand\s/),
    )
    .map((label) => canonicalName(label.replace(/[^\w -]/g, "")).replace(/^_+|_+$/g, ""))
    .filter((label) => !/^(?:|none|n|a|na)$/.test(label));
}
