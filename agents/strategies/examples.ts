import type { Example } from "../../concepts/challenge.js";
import { blankStringsAndComments, namesIn } from "../../concepts/python-source.js";
import type { Problem } from "../roles/quote.js";
import { findCall } from "./python-call.js";

const GIVES = /^\s*#?\s*(?:==>|==|=>|->|➞|=|(?:should )?returns?)\s*/;
const CONSTANTS = new Set(["True", "False", "None"]);

/** The challenge's examples, or else those that its statement writes out, as HumanEval's do. */
export function publicExamples({ examples, statement, entryPoint }: Problem): readonly Example[] {
  if (examples.length > 0) return examples;
  const lines = statement.split("\n");
  return lines.flatMap((line, i) => {
    const call = findCall(line, entryPoint);
    if (call === undefined || !/^[\s*-]*(?:>>> *|assert +)?$/.test(line.slice(0, call.start)))
      return [];
    const rest = line.slice(call.end);
    const isPrompt = rest.trim() === "" && line.includes(">>>");
    const written = isPrompt
      ? (lines[i + 1] ?? "")
      : GIVES.test(rest)
        ? rest.replace(GIVES, "")
        : "";
    // A comment after it is blank in the code.
    const expected = written.slice(0, blankStringsAndComments(written).trimEnd().length).trim();
    return call.args.every(isData) && isData(expected) ? { call: call.text, expected } : [];
  });
}

/** The same challenge with no call of its function shown, and none of their results. */
export function withoutExamples(problem: Problem): Problem {
  const { statement, entryPoint } = problem;
  const showsCall = (line = ""): boolean =>
    line.includes(">>>") ||
    (findCall(line, entryPoint) !== undefined && /^[\s*-]*(?:assert +)?[\w]+\(/.test(line));
  const lines = statement.split("\n");
  const kept = lines.filter((line, i) => {
    const isResult = lines[i - 1]?.includes(">>>") === true && !/"""|'''|```/.test(line);
    return !showsCall(line) && !isResult && !/^\s*(?:for )?examples?:?\s*$/i.test(line);
  });
  return { ...problem, examples: [], statement: kept.join("\n") };
}

/** Literals alone, with every bracket closed. What prose makes of an example is not taken. */
function isData(text: string): boolean {
  const code = blankStringsAndComments(text).trim();
  const balance = (code.match(/[([{]/g)?.length ?? 0) - (code.match(/[)\]}]/g)?.length ?? 0);
  const isWhole = /^[-\w"'([{.]/.test(code) && !/^("""|''')$|\.$|[>=]|\d +[\d(]/.test(code);
  return isWhole && balance === 0 && namesIn(code).every((name) => CONSTANTS.has(name));
}
