import { canonicalName } from "../../support/names.js";
import { stripReasoning } from "./reasoning.js";
import { ReplySections } from "./section.js";

export interface AnalystLabels {
  /** By family. Only labels from the fixed lists are kept. */
  readonly labels: Record<string, string[]>;
  /** What it gave as labels that are on no list. */
  readonly unlisted?: string[];
  readonly note?: string;
}

/** Undefined if the reply has none of the sections: that is no answer, not an empty one. */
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

/** Without their numbers and emphasis, and the remarks in brackets or after a colon or dash. */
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
