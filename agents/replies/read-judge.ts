import { fencedTexts } from "../../languages/python/code-blocks.js";
import { boundNames, topLevelStatements } from "../../languages/python/source.js";
import type { JudgeParts } from "../roles/judge-designer.js";
import type { ReplyText } from "./read-code.js";
import { stripReasoning } from "./reasoning.js";
import { ReplySections } from "./section.js";

const SECTIONS = ["statement", "reference", "brute", "brute_force", "inputs"];

/** Reads the parts of a judge that a reply holds, and the statement if it was rewritten. */
export function readJudge(
  reply: ReplyText,
  entryPoint: string,
): JudgeParts & { statement?: string } {
  const text = stripReasoning(reply.text) ?? "";
  const cutOff = reply.finish === "length";
  const sections = new ReplySections(text, SECTIONS);
  const defining = (name: string, ...codes: (string | undefined)[]): string | undefined =>
    codes.find((code) =>
      topLevelStatements(code ?? "").some((each) => boundNames(each).includes(name)),
    );

  const reference = defining(entryPoint, sections.code("reference", cutOff));
  // Code blocks without a label are told apart by what they define.
  const unlabelled = reference === undefined ? fencedTexts(text, cutOff).reverse() : [];
  const brutes = [sections.code("brute", cutOff), sections.code("brute_force", cutOff)];
  // Reasoning often quotes the statement under a label, so only a closed tag counts as a rewrite.
  const isRewritten = /^<statement>[^]+<\/statement>/im.test(text);
  return {
    statement: isRewritten ? sections.text("statement") : undefined,
    reference,
    brute: defining(entryPoint, ...brutes, ...(/<reference>/i.test(text) ? [] : unlabelled)),
    inputs: defining("small", sections.code("inputs", cutOff), ...unlabelled),
  };
}
