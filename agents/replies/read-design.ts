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

const NOTES_HEADING = /^(?=[#*_ ]*(?:constraints?|notes?|assumptions?|edge cases)[*_ ]*(?::|$))/im;

/** Parses the designer's reply. Returns the design, or a problem to report back to the designer. */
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
    part.split(NOTES_HEADING),
  );
  const statement = [main, ...first, ...second].map((part) => part.trim()).join("\n\n");
  const transcript = asDoctest(listed);

  const [definition] = topLevelStatements(/\bdef [^`]*/.exec(header)?.[0] ?? "");
  const entryPoint = definition && boundNames(definition)[0];
  const signature = definition && signatureOf(definition);
  if (!entryPoint || !signature?.includes("(")) {
    return { problem: "The signature must be the `def` line of one Python function." };
  }
  // Each example is run on its own, so drop those that use a variable set by another line.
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
  const title = (sections.value("title") ?? "")
    .replace(/^[#*\s]+/, "")
    .replace(/[*\s]+/g, " ")
    .trim()
    .slice(0, 120);
  return { title, statement, entryPoint, signature, examples };
}

/**
 * If the reply has no title section, rewrites its first heading as one, unless that heading names
 * another section.
 */
function withTitleLabel(text: string, names: readonly string[]): string {
  if (new ReplySections(text, names).text("title")) return text;
  const heading = /^#{1,3} +(.+)$/m.exec(text);
  const isLabel =
    heading && names.some((name) => new ReplySections(heading[0], [name]).text(name) !== undefined);
  return !heading || isLabel
    ? text
    : text.replace(heading[0], () => `**Title:** ${heading[1] ?? ""}`);
}

/** Converts examples such as "1. `f(1)` → `2`" to doctest format. */
function asDoctest(examples: string): string {
  const lines = withoutListMarkup(examples).split("\n");
  return lines
    .map((line, i) => {
      const isResult = /^\s*>>>/.test(lines[i - 1] ?? "") && !/^\s*>>>/.test(line);
      const call = /^\s*(?:>>> *|assert +)?(?=\w+\()/.exec(line)?.[0];
      const arrow = /\) *(?:→|➞|->|=>|==|returns) */.exec(blankStringsAndComments(line));
      if (call === undefined || arrow === null || isResult) return line;
      // `>>> f(1) == 2` followed by True or False is already in doctest format.
      if (call.includes(">>>") && /^\s*(?:True|False)\s*$/.test(lines[i + 1] ?? "")) return line;
      const value = line.slice(arrow.index + arrow[0].length);
      return `>>> ${line.slice(call.length, arrow.index + 1)}\n${value}`;
    })
    .join("\n");
}

/** Parses doctest examples. Those that raise an exception have no value and are skipped. */
function readExamples(transcript: string): Example[] {
  return transcript
    .replace(/^[ \t]*```.*$/gm, "")
    .split(/^[ \t]*>>> */m)
    .slice(1)
    .flatMap((example) => {
      const joined = example.replace(/\n[ \t]*\.\.\. /g, " ").replace(/\n[ \t]+/g, "\n");
      // Prefix a line that starts with a quote with NUL, so that it counts as a new statement.
      const [first, ...rest] = topLevelStatements(joined.replace(/\n(?=["'])/g, "\n\0"));
      const clean = (statement: typeof first): string =>
        statement?.text.slice(0, statement.code.trimEnd().length).replaceAll("\0", "") ?? "";
      const [call, expected] = [clean(first), clean(rest[0])];
      const raises = /^(?:Traceback|raises\b|\w*(?:Error|Exception)\b)/i.test(expected);
      return call && expected && !raises ? [{ call, expected }] : [];
    });
}
