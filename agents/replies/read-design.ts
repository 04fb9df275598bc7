import type { Challenge, Example } from "../../challenges/challenge.js";
import {
  blankStringsAndComments,
  boundNames,
  identifiersIn,
  signatureOf,
  topLevelStatements,
} from "../../languages/python/source.js";
import type { ReplyText } from "./read-code.js";
import { stripReasoning } from "./reasoning.js";
import { ReplySections, withoutListMarkup } from "./section.js";

export type ChallengeDesign = Pick<
  Challenge,
  "title" | "statement" | "entryPoint" | "signature" | "examples"
>;

const FURTHER_TERMS = /^(?=[#*_ ]*(?:constraints?|notes?|assumptions?|edge cases)[*_ ]*(?::|$))/im;

/** Either the design, or what to tell the designer. */
export function readDesign(reply: ReplyText): ChallengeDesign | { problem: string } {
  const text = stripReasoning(reply.text);
  if (text === undefined || (reply.finish === "length" && !/<\/examples>/i.test(text))) {
    return { problem: "The reply was cut off by the token limit." };
  }
  const names = ["title", "statement", "signature", "examples"];
  const sections = new ReplySections(withTitleLabel(text, names), names);
  const missing = names.filter((name) => !sections.text(name));
  if (missing.length > 0) {
    return { problem: `The reply lacks ${missing.map((name) => `<${name}>`).join(", ")}.` };
  }
  const [, main = "", ...later] = names.map((name) => sections.text(name) ?? "");
  // The solver must see the constraints and notes, wherever the designer put them.
  const [[header = "", ...first] = [], [listed = "", ...second] = []] = later.map((part) =>
    part.split(FURTHER_TERMS),
  );
  const statement = [main, ...first, ...second].map((part) => part.trim()).join("\n\n");
  const transcript = asDoctest(listed);

  const [definition] = topLevelStatements(/\bdef [^`]*/.exec(header)?.[0] ?? "");
  const entryPoint = definition && boundNames(definition)[0];
  const signature = definition && signatureOf(definition);
  if (!entryPoint || !signature?.includes("(")) {
    return { problem: "The signature must be the `def` line of one Python function." };
  }
  // Each example must stand alone, since it is run alone.
  const variables = new Set(transcript.match(/(?<=>>> )\w+(?= *=[^=])/g));
  const examples = readExamples(transcript).filter(
    ({ call }) =>
      call.includes(`${entryPoint}(`) && !identifiersIn(call).some((name) => variables.has(name)),
  );
  if (examples.length < 2) {
    return {
      problem: `Give at least two examples, each a line ">>> ${entryPoint}(...)" with literal arguments, and then its value.`,
    };
  }
  const oneLine = (sections.value("title") ?? "")
    .replace(/^[#*\s]+/, "")
    .replace(/[*\s]+/g, " ")
    .trim()
    .slice(0, 120);
  return { title: oneLine, statement, entryPoint, signature, examples };
}

/** A reply with no title part may open with the title as a heading. */
function withTitleLabel(text: string, names: readonly string[]): string {
  if (new ReplySections(text, names).text("title")) return text;
  const heading = /^#{1,3} +(.+)$/m.exec(text);
  const isLabel =
    heading && names.some((name) => new ReplySections(heading[0], [name]).text(name) !== undefined);
  return !heading || isLabel
    ? text
    : text.replace(heading[0], () => `**Title:** ${heading[1] ?? ""}`);
}

/** Puts examples such as "1. `f(1)` → `2`" into doctest's form. */
function asDoctest(examples: string): string {
  const lines = withoutListMarkup(examples).split("\n");
  return lines
    .map((line, i) => {
      const isResult = /^\s*>>>/.test(lines[i - 1] ?? "") && !/^\s*>>>/.test(line);
      const call = /^\s*(?:>>> *|assert +)?(?=\w+\()/.exec(line)?.[0];
      const gives = /\) *(?:→|➞|->|=>|==|returns) */.exec(blankStringsAndComments(line));
      if (call === undefined || gives === null || isResult) return line;
      // In doctest's own form, `>>> f(1) == 2` is followed by its value.
      if (call.includes(">>>") && /^\s*(?:True|False)\s*$/.test(lines[i + 1] ?? "")) return line;
      const value = line.slice(gives.index + gives[0].length);
      return `>>> ${line.slice(call.length, gives.index + 1)}\n${value}`;
    })
    .join("\n");
}

/** Reads doctest's form. An example of an exception has no value to compare, and is passed over. */
function readExamples(transcript: string): Example[] {
  return transcript
    .replace(/^[ \t]*```.*$/gm, "")
    .split(/^[ \t]*>>> */m)
    .slice(1)
    .flatMap((example) => {
      const joined = example.replace(/\n[ \t]*\.\.\. /g, " ").replace(/\n[ \t]+/g, "\n");
      // A marker, since a line that starts with a quote would not count as a new statement.
      const [first, ...rest] = topLevelStatements(joined.replace(/\n(?=["'])/g, "\n\0"));
      const clean = (statement: typeof first): string =>
        statement?.text.slice(0, statement.code.trimEnd().length).replaceAll("\0", "") ?? "";
      const [call, expected] = [clean(first), clean(rest[0])];
      const raises = /^(?:Traceback|raises\b|\w*(?:Error|Exception)\b)/i.test(expected);
      return call && expected && !raises ? [{ call, expected }] : [];
    });
}
