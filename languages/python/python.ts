import type { Language } from "../language.js";
import { extractProgram } from "./extract-program.js";
import { extractScript } from "./extract-script.js";
import { boundNames, isDefinition, topLevelStatements } from "./source.js";

export const python: Language = {
  names: ["python", "python3", "py"],
  displayName: "Python",
  timeShare: 1,
  examples: {
    function: "def double(n: int) -> int:\n    return 2 * n",
    script: "n = int(input())\nprint(2 * n)",
  },
  recognizes: (code) => /^\s*(?:def \w+\(|print\()/m.test(code),
  lastDefinedName: (code) =>
    topLevelStatements(code).filter(isDefinition).flatMap(boundNames).at(-1),
  extractFunction: (reply, cutOff, { className, entryPoint, prelude }) =>
    extractProgram(reply, cutOff, { entryPoint: className ?? entryPoint, prelude }),
  extractScript,
};
