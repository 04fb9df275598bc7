import type { Language } from "../language.js";
import { extractProgram } from "./extract-program.js";
import { extractScript } from "./extract-script.js";
import { extractSuite } from "./extract-suite.js";
import { casesToAssertions, splitCheckFunction } from "./tests.js";

export const python: Language = {
  names: ["python", "python3", "py"],
  promptVariables: {
    language: "Python",
    programRules:
      "Keep the function's name and parameters, and include the imports and helpers that it needs. Use only the standard library. Return the result: do not read input, print, or add tests or example calls.",
    exampleProgram: "```python\ndef double(n: int) -> int:\n    return 2 * n\n```",
    testFramework: "unittest",
    exampleSuite: `\`\`\`python
import unittest


class TestDouble(unittest.TestCase):
    def test_positive(self):
        self.assertEqual(double(4), 8)

    def test_zero(self):
        self.assertEqual(double(0), 0)
\`\`\``,
  },
  extractProgram,
  extractSuite,
  extractScript,
  casesToSuite: casesToAssertions,
  splitSuite: splitCheckFunction,
  stubProgram: (entryPoint) => `def ${entryPoint}(*args, **kwargs):\n    return object()\n`,
  suiteJob: ({ entryPoint, prelude }, suite, program) => ({
    kind: "suite",
    program,
    prelude,
    suite,
    entryPoint,
  }),
};
