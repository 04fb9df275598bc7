/** The five levels of hint. Searches rank by BM25. */

import MiniSearch from "minisearch";
import { z } from "zod";
import { coerceNumber } from "../../agents/replies/read-json.js";
import { isRecord } from "../../datasets/files/row.js";
import { fenceCode } from "../../languages/language.js";
import { GENERAL_HINT, HINT_EXAMPLES, HINT_TEXTBOOK, type SolvedExample } from "./hint-texts.js";
import { CONTEST_TIERS, type ContestProblem, formatContestProblem } from "./problem.js";

const LONGEST_SECTION = 1000;
const NOTHING = "Nothing matches.";

export const problemIdSchema = z.union([z.string(), z.number()]).transform(String);
const topic = z.string().trim().min(1).max(1000);

const requestSchema = z.discriminatedUnion("hint_level", [
  z.object({ hint_level: z.literal(0) }),
  z.object({ hint_level: z.literal([1, 3]), problem_id: problemIdSchema }),
  z.object({ hint_level: z.literal(2), hint_knowledge: topic }),
  z.object({
    hint_level: z.literal(4),
    problem_difficulty: z.string().toLowerCase().pipe(z.enum(CONTEST_TIERS)),
    hint_knowledge: topic,
  }),
]);
export const hintSchema = z.preprocess(
  (given) => (isRecord(given) ? { ...given, hint_level: coerceNumber(given.hint_level) } : given),
  requestSchema,
);
export type HintRequest = z.infer<typeof hintSchema>;

/** `others` joins the library, less the problems of the running contest. */
export function giveHint(
  request: HintRequest,
  running: readonly ContestProblem[],
  others: readonly ContestProblem[],
): string {
  const library = [
    ...HINT_EXAMPLES,
    ...others.flatMap(({ solution, ...rest }) => (solution ? { ...rest, solution } : [])),
  ].filter(
    ({ id, statement }) => !running.some((own) => own.id === id || own.statement === statement),
  );
  if (request.hint_level === 0) return GENERAL_HINT;
  if (request.hint_level === 2) return sectionOn(request.hint_knowledge);
  if (request.hint_level === 4) {
    const ofTier = library.filter(({ tier }) => tier === request.problem_difficulty);
    return solvedExample(bestMatch(ofTier, searchable, request.hint_knowledge) ?? ofTier[0]);
  }
  const problem = running.find(({ id }) => id === request.problem_id);
  const text = problem ? formatContestProblem(problem) : "";
  if (request.hint_level === 3)
    return solvedExample(bestMatch(library, formatContestProblem, text));
  const terms = new Set(HINT_TEXTBOOK.flatMap((section) => section.terms.split(" ")));
  return sectionOn(
    text
      .toLowerCase()
      .split(/\W+/)
      .filter((word) => terms.has(word))
      .join(" "),
  );
}

function sectionOn(query: string): string {
  const section = bestMatch(HINT_TEXTBOOK, (each) => Object.values(each).join(" "), query);
  return section ? `${section.title}. ${section.text}`.slice(0, LONGEST_SECTION) : NOTHING;
}

function searchable(solved: SolvedExample): string {
  return `${formatContestProblem(solved)}\n${solved.solution}`;
}

function solvedExample(solved: SolvedExample | undefined): string {
  return solved
    ? `${formatContestProblem(solved)}\n\nSolution:\n${fenceCode(solved.solution, "")}`
    : NOTHING;
}

function bestMatch<T>(
  documents: readonly T[],
  textOf: (each: T) => string,
  query: string,
): T | undefined {
  const index = new MiniSearch({ fields: ["text"] });
  index.addAll(documents.map((each, id) => ({ id, text: textOf(each) })));
  const [best] = index.search(query);
  return best && documents[best.id as number];
}
