/** What differs between the languages in which a contest can be played. */

import { cpp } from "../../languages/cpp/cpp.js";
import { findFencedBlocks } from "../../languages/fences.js";
import { fencedTexts } from "../../languages/python/code-blocks.js";

interface ContestDialect {
  readonly displayName: string;
  /** Matches what a contestant may give as an action's `language`. */
  readonly names: RegExp;
  /** A program that runs, and solves nothing. */
  readonly wrongSolution: string;
  /** Returns whether a published solution is in this language. They come in several. */
  recognizes(solution: string): boolean;
  /** Returns the code in the first fence. */
  unfence(text: string): string | undefined;
}

export type ContestLanguage = "python" | "cpp";

export const CONTEST_LANGUAGES: Readonly<Record<ContestLanguage, ContestDialect>> = {
  python: {
    displayName: "Python 3",
    names: /^py(?:thon)? ?3?$/i,
    wrongSolution: 'print("no idea")',
    recognizes: (solution) => !/^\s*(?:#include|public class|import java)/m.test(solution),
    unfence: (text) => fencedTexts(text, false)[0],
  },
  cpp: {
    displayName: "C++17",
    names: /^(?:c\+\+|cpp|cxx) ?(?:11|14|17)?$/i,
    wrongSolution: '#include <cstdio>\nint main() { puts("no idea"); }',
    recognizes: (solution) => cpp.recognizes(solution),
    unfence: (text) => findFencedBlocks(text, false)[0]?.code,
  },
};
