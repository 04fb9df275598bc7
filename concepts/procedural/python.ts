import { pythonLiteral } from "../python-literal.js";
import type { Case } from "./recipe.js";
import { type Step, withParameter } from "./step.js";

export const ENTRY_POINT = "transform";
export const SIGNATURE = `def ${ENTRY_POINT}(numbers: list[int]) -> list[int]`;

export function writeCall(input: readonly number[]): string {
  return `${ENTRY_POINT}(${pythonLiteral(input)})`;
}

export function writeProgram(steps: readonly Step[]): string {
  const named = steps.map((step, i) => ({ ...step, helper: `${step.kind.name}_${i + 1}` }));
  const helpers = named.map(({ kind, k, helper }) => {
    const body = withParameter(kind.python, k).replaceAll("SELF", helper);
    return `def ${helper}(xs):\n${body.replace(/^/gm, "    ")}\n\n\n`;
  });
  const calls = named.map(({ helper }) => `    xs = ${helper}(xs)\n`);
  return `${helpers.join("")}${SIGNATURE}:\n    xs = list(numbers)\n${calls.join("")}    return xs\n`;
}

export function writeSuite(cases: readonly Case[]): string {
  const methods = cases.map(({ input, output }, i) => {
    const check =
      output === null
        ? `with self.assertRaises(ValueError):\n            ${writeCall(input)}`
        : `self.assertEqual(${writeCall(input)}, ${pythonLiteral(output)})`;
    return `    def test_${String(i + 1).padStart(2, "0")}(self):\n        ${check}\n`;
  });
  return `import unittest\n\n\nclass TestTransform(unittest.TestCase):\n${methods.join("\n")}`;
}
