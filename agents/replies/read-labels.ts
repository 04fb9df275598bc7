import { canonicalName } from "../../concepts/names.js";
import { afterReasoning } from "./reasoning.js";
import { section } from "./section.js";

export interface Analysis {
  /** By family. Only labels from the fixed lists are kept. */
  readonly labels: Record<string, string[]>;
  readonly note?: string;
}

/** Undefined if the reply has none of the sections: that is no answer, not an empty one. */
export function readLabels(
  reply: string,
  families: Readonly<Record<string, readonly string[]>>,
): Analysis | undefined {
  const text = afterReasoning(reply) ?? "";
  const labels = Object.entries(families).flatMap(([family, allowed]) => {
    const given = section(text, family)
      ?.split(/[,;\n]/)
      .map((label) => canonicalName(label.replace(/[^\w -]/g, "").replace(/^[- ]+/, "")));
    return given ? [[family, allowed.filter((label) => given.includes(label))] as const] : [];
  });
  if (labels.length === 0) return undefined;
  return { labels: Object.fromEntries(labels), note: section(text, "note") };
}
