/** The sources of the assertions on which QualityFlow's checker tries a program. */

import { findCall } from "../../../languages/python/source.js";
import { casesToAssertions } from "../../../languages/python/tests.js";
import type { PublicChallenge } from "../../roles/format.js";
import { assertionsOfSuite } from "../assertion-samples.js";
import { isLiteral, publicExamples, WORDED_EXAMPLE } from "../examples.js";
import type { StrategyContext } from "../strategy.js";

interface VisibleTests {
  /** The challenge, whose text shows the assertions. */
  readonly problem: PublicChallenge;
  readonly assertions: readonly string[];
}

type Source = (problem: PublicChallenge, context: StrategyContext) => Promise<VisibleTests>;

const examples: Source = (problem) =>
  Promise.resolve({ problem, assertions: assertionsOfExamples(problem) });

/** Takes the shown tests, or else the examples, in any form that can be read as calls. */
const statement: Source = (problem) =>
  Promise.resolve({ problem, assertions: assertionsOfStatement(problem) });

const tests: Source = async (problem, context) => {
  const assertions = assertionsOf((await context.tests()).source, problem);
  if (assertions.length === 0)
    throw new Error(
      "With visible: tests, qualityflow needs tests that use assert or assertEqual. Set visible to statement.",
    );
  const text = `${problem.statement}\n\nIt must pass these tests:\n\n${assertions.join("\n")}`;
  return { problem: { ...problem, statement: text, shownTests: undefined }, assertions };
};

export const VISIBLE_TESTS = { examples, statement, tests };

export function assertionsOfStatement(problem: PublicChallenge): string[] {
  if (problem.shownTests !== undefined) return assertionsOf(problem.shownTests, problem);
  const text = withExamplesAsCalls(problem.statement, problem.entryPoint);
  return assertionsOfExamples({ ...problem, statement: text });
}

function assertionsOfExamples(problem: PublicChallenge): string[] {
  return publicExamples(problem).map((example) => casesToAssertions([example]));
}

/** Some of MBPP's assertions have a space between the function's name and its arguments. */
function assertionsOf(suite: string, { entryPoint }: PublicChallenge): string[] {
  const spaced = new RegExp(String.raw`\b${entryPoint} +\(`, "g");
  return assertionsOfSuite(suite.replace(spaced, `${entryPoint}(`), entryPoint);
}

const INPUT_AND_OUTPUT = /^ *Input *:\s*((?:.+\n){1,4}?) *Output *: *(.+)$/gm;
const NAMED_ARGUMENT = /(^|, *)\w+ *[=:] *(?![^{]*\})/g;

/** Rewrites the examples that are in words, or under "Input" and "Output", as `f(x) == y`. */
function withExamplesAsCalls(text: string, entryPoint: string): string {
  const asCall = (written: string, input: string, output: string): string => {
    const named = input.trim().replace(/,? *\n\s*/g, ", ");
    const call = `${entryPoint}(${named.replace(NAMED_ARGUMENT, "$1")})`;
    return findCall(call, entryPoint)?.args.every(isLiteral) ? `${call} == ${output}` : written;
  };
  return text
    .replace(INPUT_AND_OUTPUT, asCall)
    .split("\n")
    .map((line) =>
      line
        .replace(WORDED_EXAMPLE, asCall)
        .replace(/^\s*for +/i, "")
        .replace(/\. *$/, "")
        .replace(/ true *$/, " True")
        .replace(/ false *$/, " False"),
    )
    .join("\n");
}
