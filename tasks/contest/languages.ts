/** What differs between the languages in which a contest can be played. */

import { cpp } from "../../languages/cpp/cpp.js";
import { findFencedBlocks } from "../../languages/fences.js";
import { fencedTexts } from "../../languages/python/code-blocks.js";

interface ContestDialect {
  readonly displayName: string;
  /** Matches what a contestant may give as an action's `language`. */
  readonly names: RegExp;
  /** The values of `language` that the prompt offers. */
  readonly offered: string;
  /** A program that runs, and solves nothing. */
  readonly wrongSolution: string;
  /** Returns whether a published solution is in this language. They come in several. */
  recognizes(solution: string): boolean;
  /** Returns the code in the first fence. */
  unfence(text: string): string | undefined;
}

export type ProgramLanguage = "python" | "cpp";
/** With `either`, the contestant chooses a language for each program. */
export type ContestLanguage = ProgramLanguage | "either";

export const PROGRAM_LANGUAGES: Readonly<Record<ProgramLanguage, ContestDialect>> = {
  python: {
    displayName: "Python 3",
    names: /^py(?:thon)? ?3?$/i,
    offered: '"python"',
    wrongSolution: 'print("no idea")',
    recognizes: (solution) => !/^\s*(?:#include|public class|import java)/m.test(solution),
    unfence: (text) => fencedTexts(text, false)[0],
  },
  cpp: {
    displayName: "C++17",
    names: /^(?:c\+\+|cpp|cxx) ?(?:11|14|17)?$/i,
    offered: '"cpp"',
    wrongSolution: '#include <cstdio>\nint main() { puts("no idea"); }',
    recognizes: (solution) => cpp.recognizes(solution),
    unfence: (text) => findFencedBlocks(text, false)[0]?.code,
  },
};

const DIALECTS = Object.values(PROGRAM_LANGUAGES);

export const CONTEST_LANGUAGES: Readonly<Record<ContestLanguage, ContestDialect>> = {
  ...PROGRAM_LANGUAGES,
  either: {
    displayName: DIALECTS.map(({ displayName }) => displayName).join(" or "),
    names: new RegExp(DIALECTS.map(({ names }) => names.source).join("|"), "i"),
    offered: DIALECTS.map(({ offered }) => offered).join(" or "),
    wrongSolution: PROGRAM_LANGUAGES.python.wrongSolution,
    recognizes: (solution) => DIALECTS.some((each) => each.recognizes(solution)),
    unfence: (text) => PROGRAM_LANGUAGES.cpp.unfence(text),
  },
};

/** Returns the language in which a program is run. If the contestant names none, its code tells. */
export function languageOfProgram(
  contest: ContestLanguage,
  code: string,
  named?: string,
): ProgramLanguage {
  if (contest !== "either") return contest;
  const isCpp =
    named === undefined ? cpp.recognizes(code) : PROGRAM_LANGUAGES.cpp.names.test(named);
  return isCpp ? "cpp" : "python";
}
