import { toSafeLine } from "../safe-text.js";
import { wrapParagraph } from "../table.js";
import type { Findings } from "./findings.js";
import { evidenceSentences, findingSentence } from "./sentences.js";

export function renderFindings(all: Findings): string {
  const wrapped = (sentence: string): string => wrapParagraph(toSafeLine(sentence));
  const findings = all.findings.map((finding) => {
    const [example] = finding.examples;
    // A command is never wrapped, so that it can be copied.
    const hint = example ? `\nSee one fail: ${toSafeLine(example.command)}` : "";
    return wrapped(findingSentence(finding)) + hint;
  });
  return `Findings\n${[...findings, wrapped(evidenceSentences(all).join(" "))].join("\n\n")}`;
}
