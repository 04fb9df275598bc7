import type { Example } from "../../challenges/challenge.js";
import { blankStringsAndComments, findCall, identifiersIn } from "../../languages/python/source.js";
import type { PublicChallenge } from "../roles/format.js";
import { withoutExampleSections } from "./example-sections.js";

const LEAD_IN = /^[\s*-]*(?:>>> *|assert +)?$/;
const REPL_PROMPT = /^\s*>>>/;
const EXAMPLE_PART =
  /^\s*(?:(?:for )?examples?(?: \d)?:?\s*$|(?:input|output) *: *(?:\w+ *= *)?[-\d[("'{])/i;
const ARROW = /^\s*#?\s*(?:==>|==|=>|->|➞|=|(?:should )?returns?)\s*/;
/** An example in words, such as "For n = 3, the output should be 9". */
export const WORDED_EXAMPLE = /^\s*For (\w+ = .*?),? +the (?:output|result) should be (.*)$/;
const CONSTANTS = new Set(["True", "False", "None"]);

/** Returns the challenge's examples, or else those written in its statement, as in HumanEval. */
export function publicExamples({
  examples,
  statement,
  entryPoint,
}: PublicChallenge): readonly Example[] {
  if (examples.length > 0) return examples;
  const lines = statement.split("\n");
  return lines.flatMap((line, i) => {
    const call = findCall(line, entryPoint);
    if (call === undefined || !LEAD_IN.test(line.slice(0, call.start))) return [];
    const rest = line.slice(call.end);
    const isPrompt = rest.trim() === "" && line.includes(">>>");
    const written = isPrompt
      ? (lines[i + 1] ?? "")
      : ARROW.test(rest)
        ? rest.replace(ARROW, "")
        : "";
    // Drop any trailing comment, which `blankStringsAndComments` turns into spaces.
    const expected = written.slice(0, blankStringsAndComments(written).trimEnd().length).trim();
    return call.args.every(isLiteral) && isLiteral(expected) ? { call: call.text, expected } : [];
  });
}

/**
 * Returns the challenge without its examples. Keeps calls that come before the examples or that
 * take a variable, as in `fib(0) = 0` and `fib(n) = …`, because they are part of the definition.
 */
export function withoutExamples(problem: PublicChallenge): PublicChallenge {
  const lines = withoutExampleSections(problem).split("\n");
  const heading = lines.findIndex((line) => REPL_PROMPT.test(line) || /\bexamples?\b/i.test(line));
  const isRecurrence = (line: string): boolean => {
    const call = findCall(line.trimStart(), problem.entryPoint);
    return (
      call?.start === 0 &&
      !call.args.every(isLiteral) &&
      findCall(line.trimStart().slice(call.end), problem.entryPoint) !== undefined
    );
  };
  // Where nothing announces the examples, the first terms of a recurrence come before them.
  const begin = heading < 0 ? lines.findLastIndex(isRecurrence) : heading;
  const isExample = (line: string, i: number): boolean => {
    if (/"""|'''|```/.test(line)) return false;
    if (REPL_PROMPT.test(line) || REPL_PROMPT.test(lines[i - 1] ?? "") || EXAMPLE_PART.test(line))
      return true;
    if (WORDED_EXAMPLE.test(line)) return true;
    if (/^\s*assert /.test(line) && identifiersIn(line).includes(problem.entryPoint)) return true;
    const call = findCall(line, problem.entryPoint);
    return (
      call !== undefined &&
      /^\W*(?:assert|for)? *$/i.test(line.slice(0, call.start)) &&
      call.args.length > 0 &&
      call.args.every(isLiteral)
    );
  };
  const kept = lines.filter((line, i) => i < begin || !isExample(line, i));
  return { ...problem, examples: [], shownTests: undefined, statement: kept.join("\n") };
}

/** Returns true if the text has only literals and balanced brackets. Prose is rejected. */
export function isLiteral(text: string): boolean {
  const code = blankStringsAndComments(text).trim();
  const balance = (code.match(/[([{]/g)?.length ?? 0) - (code.match(/[)\]}]/g)?.length ?? 0);
  const isWhole = /^[-\w"'([{.]/.test(code) && !/^("""|''')$|\.$|[>=]|\d +[\d(]/.test(code);
  return isWhole && balance === 0 && identifiersIn(code).every((name) => CONSTANTS.has(name));
}
