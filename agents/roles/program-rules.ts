/** The parts of prompts that depend on the language, and on whether a whole program is asked for. */

import type { Challenge } from "../../challenges/challenge.js";
import { isExternal } from "../../languages/calls/call-program.js";
import { fenceCode, type ProgramTarget } from "../../languages/language.js";
import { languageOf } from "../../languages/languages.js";

const EXAMPLE_SUITE = `import unittest


class TestDouble(unittest.TestCase):
    def test_positive(self):
        self.assertEqual(double(4), 8)

    def test_zero(self):
        self.assertEqual(double(0), 0)`;

const FUNCTION_RULES = {
  answer: "function",
  formRule:
    "Write the function that is asked for, with exactly its name and parameters, and any imports and helpers that it needs.",
  keepRule: "Keep the function's name and parameters",
  outputRule: "Return the result: do not read input, print, or add tests or example calls.",
};

const METHOD_RULES = {
  ...FUNCTION_RULES,
  formRule:
    "Write the class that is asked for, with exactly its name and its method's, and any imports and helpers that it needs.",
};

/** A task that uses packages may be asked to print, plot or write files. */
const PACKAGE_RULES = { ...FUNCTION_RULES, outputRule: "Add no tests or example calls." };

const SCRIPT_RULES = {
  answer: "program",
  formRule: "Write one whole program, which reads standard input and writes standard output.",
  keepRule: "Keep to the formats of input and output",
  outputRule: "Print the answer and nothing else, and add no tests.",
};

export function targetVariables(
  challenge: ProgramTarget & Pick<Challenge, "packages">,
): Record<string, string> {
  const { entryPoint, className, stdio, packages = [] } = challenge;
  const { displayName, names, examples } = languageOf(challenge);
  const plainRules = packages.length > 0 ? PACKAGE_RULES : FUNCTION_RULES;
  const functionRules = className === undefined ? plainRules : METHOD_RULES;
  const rules = stdio ? SCRIPT_RULES : functionRules;
  const libraries = `Use only the standard library${packages.length > 0 ? ` and these modules: ${packages.join(", ")}` : ""}`;
  const opening = stdio
    ? rules.formRule
    : `${rules.keepRule}, and include the imports and helpers that it needs.`;
  const named =
    className === undefined
      ? `\`${entryPoint}\``
      : `the class \`${className}\`, with its method \`${entryPoint}\``;
  return {
    ...rules,
    language: displayName,
    target: stdio ? "the program" : named,
    libraries,
    programRules: `${opening} ${libraries}. ${rules.outputRule}`,
    exampleProgram: fenceCode(stdio ? examples.script : examples.function, names[0]),
    testFramework: isExternal(challenge) ? "Python's unittest" : "unittest",
    exampleSuite: fenceCode(EXAMPLE_SUITE),
  };
}

/** Says how the examples and tests, which are in Python, reach the program. Empty for a Python function. */
export function describeNotation(challenge: ProgramTarget): string {
  const { stdio, entryPoint, className } = challenge;
  const { caller, displayName } = languageOf(challenge);
  if (stdio)
    return `The ${displayName} program reads standard input and writes standard output. In any example or test that is written in Python, \`${entryPoint}(text)\` stands for what the program prints when that text is its input.`;
  if (className !== undefined)
    return `It is a method of the class \`${className}\`, so it takes \`self\` before these parameters. In examples and tests, \`${entryPoint}(...)\` calls it on a new instance.`;
  return caller
    ? `The function is in ${displayName}. Any example or test that is written in Python calls it with plain values. ${caller.valueRules}`
    : "";
}
