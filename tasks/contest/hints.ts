/** The five hint levels. Searches are ranked by BM25. */

import MiniSearch from "minisearch";
import { z } from "zod";
import { coerceNumber } from "../../agents/replies/read-json.js";
import { isRecord } from "../../datasets/files/row.js";
import { fenceCode } from "../../languages/language.js";
import { getOrCreate } from "../../support/collections.js";
import { canonicalName } from "../../support/names.js";
import type { HintCorpus } from "./corpus.js";
import { GENERAL_HINTS, HINT_EXAMPLES, HINT_TEXTBOOK, type SolvedExample } from "./hint-texts.js";
import type { ContestLanguage } from "./languages.js";
import { CONTEST_TIERS, type ContestProblem, formatContestProblem } from "./problem.js";

const MAX_SECTION_CHARS = 1000;
const NO_MATCH = "Nothing matches.";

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
  (raw) => (isRecord(raw) ? { ...raw, hint_level: coerceNumber(raw.hint_level) } : raw),
  requestSchema,
);
export type HintRequest = z.infer<typeof hintSchema>;

/**
 * Returns a hint's text. Solved examples come from `HINT_EXAMPLES` and `others`, excluding the
 * problems of the current contest. Each part of `corpus` replaces the built-in texts of its kind.
 */
export function giveHint(
  request: HintRequest,
  current: readonly ContestProblem[],
  others: readonly ContestProblem[],
  language: ContestLanguage = "python",
  { advice, textbook, guide }: HintCorpus = {},
): string {
  const library = [
    ...HINT_EXAMPLES,
    ...others.flatMap(({ solution, ...rest }) => (solution ? { ...rest, solution } : [])),
  ].filter(
    ({ id, statement }) => !current.some((each) => each.id === id || each.statement === statement),
  );
  if (request.hint_level === 0) return advice ? JSON.stringify(advice) : GENERAL_HINTS[language];
  if (request.hint_level === 2) return findSection(request.hint_knowledge, textbook);
  if (request.hint_level === 4 && guide) return findInGuide(guide, request, current);
  if (request.hint_level === 4) {
    const ofTier = library.filter(({ tier }) => tier === request.problem_difficulty);
    return formatExample(bestMatch(ofTier, searchText, request.hint_knowledge) ?? ofTier[0]);
  }
  const problem = current.find(({ id }) => id === request.problem_id);
  const text = problem ? formatContestProblem(problem) : "";
  if (request.hint_level === 3)
    return formatExample(bestMatch(library, formatContestProblem, text));
  const terms = new Set(HINT_TEXTBOOK.flatMap((section) => section.terms.split(" ")));
  return findSection(
    text
      .toLowerCase()
      .split(/\W+/)
      .filter((word) => terms.has(word))
      .join(" "),
    textbook,
  );
}

function findSection(query: string, textbook: HintCorpus["textbook"]): string {
  if (textbook) {
    const article = bestMatch(textbook, ({ full_article: text }) => text, query);
    return article
      ? `${article.title}. ${article.full_article}`.slice(0, MAX_SECTION_CHARS)
      : NO_MATCH;
  }
  const section = bestMatch(HINT_TEXTBOOK, wordsOf, query);
  return section ? `${section.title}. ${section.text}`.slice(0, MAX_SECTION_CHARS) : NO_MATCH;
}

/** Returns the examples of the tier's best topic, without the problems of the current contest. */
function findInGuide(
  guide: NonNullable<HintCorpus["guide"]>,
  request: Extract<HintRequest, { hint_level: 4 }>,
  current: readonly ContestProblem[],
): string {
  const topics = Object.entries(guide)
    .filter(([tier]) => canonicalName(tier) === request.problem_difficulty)
    .flatMap(([, all]) => [all].flat().flatMap((each) => Object.entries(each)))
    .map(([topic, { example_problems: examples, ...about }]) => ({
      topic,
      about,
      examples: examples.filter(
        ({ name, description }) =>
          !current.some(({ title, statement }) => title === name || statement === description),
      ),
    }))
    .filter(({ examples }) => examples.length > 0);
  const best = bestMatch(topics, wordsOf, request.hint_knowledge);
  return best ? `${best.topic}: ${JSON.stringify(best.examples)}` : NO_MATCH;
}

function wordsOf(value: unknown): string {
  return typeof value === "object" && value !== null
    ? Object.values(value).map(wordsOf).join(" ")
    : String(value);
}

function searchText(solved: SolvedExample): string {
  return `${formatContestProblem(solved)}\n${solved.solution}`;
}

function formatExample(solved: SolvedExample | undefined): string {
  return solved
    ? `${formatContestProblem(solved)}\n\nSolution:\n${fenceCode(solved.solution, "")}`
    : NO_MATCH;
}

/** A published textbook is slow to index, so each list of documents is indexed once. */
const indexes = new WeakMap<object, MiniSearch>();

function bestMatch<T>(
  documents: readonly T[],
  textOf: (each: T) => string,
  query: string,
): T | undefined {
  const index = getOrCreate(indexes, documents, () => {
    const created = new MiniSearch({ fields: ["text"] });
    created.addAll(documents.map((each, id) => ({ id, text: textOf(each) })));
    return created;
  });
  const [best] = index.search(query);
  return best && documents[best.id as number];
}
