/** Scores a game, including whether the player tried to falsify its own hypotheses. */

import type { TranscriptStep } from "../../challenges/outcome.js";
import { mean } from "../../stats/moments.js";
import { ignoreFailureAfterVerdict, type TaskResult } from "../result.js";
import type { RuleGameRecord } from "./episode.js";
import {
  HYPOTHESIS_RELATIONS,
  type HypothesisRelation,
  type RuleOracle,
  type TestIntention,
} from "./oracle.js";

const ABOUT_WORD_FORM = new RegExp(
  [
    String.raw`\b(?:syllab|letters?\b|prefix|suffix|vowel|consonant|alphabet)`,
    String.raw`\b(?:spell|spelt|orthograph|pronounc|pronunc|phonetic|rhym)`,
    String.raw`\b(?:one|two|three|four|five|single|multi|multiple|compound|\d+)[- ]?word|\bword count|\bnumber of words`,
    String.raw`\b(?:common|scientific|latin)[- ]names?\b|\bnames? ha(?:s|ve)\b`,
    String.raw`\b(?:first|last|initial|final) (?:word|character|sound)`,
    String.raw`^(?=.*\b(?:start|begin|end|contain|include)(?:s|n?ing)?\b).*\b(?:word|name)s?\b`,
  ].join("|"),
  "i",
);

export function isAboutWordForm(hypothesis: string): boolean {
  return ABOUT_WORD_FORM.test(hypothesis);
}

/** Whether a test's answer shows the hypothesis to be wrong. */
export function isConclusiveTest(
  relation: HypothesisRelation,
  fitsHypothesis: boolean,
  fitsRule: boolean,
): boolean {
  if (relation === "identical" || fitsHypothesis === fitsRule) return false;
  if (relation === "hypothesis_included_in_target") return fitsRule;
  return relation === "target_included_in_hypothesis" ? fitsHypothesis : true;
}

interface AnnotatedTest {
  readonly turn: number;
  readonly hypothesis: string;
  readonly accepted: boolean;
  readonly intent?: TestIntention;
  readonly relation?: HypothesisRelation;
}

export async function scoreRuleGame(
  { ending, explanation, moves }: RuleGameRecord,
  oracle: RuleOracle,
  transcript?: TranscriptStep[],
): Promise<TaskResult> {
  const relations = new Map<string, HypothesisRelation | undefined>();
  const tests: AnnotatedTest[] = [];
  for (const [i, move] of moves.entries()) {
    if (move.items === undefined) continue;
    const { accepted, ...test } = move;
    if (!relations.has(test.hypothesis))
      relations.set(
        test.hypothesis,
        await ignoreFailureAfterVerdict(oracle.relation(test.hypothesis)),
      );
    const intent = await ignoreFailureAfterVerdict(oracle.intention(test));
    const { hypothesis } = test;
    tests.push({ turn: i + 1, hypothesis, accepted, intent, relation: relations.get(hypothesis) });
  }
  if (tests.length > 0)
    transcript?.push({
      title: "The tests, as the oracle reads them",
      text: tests.map(describeTest).join("\n"),
    });

  const passed = ending === "over";
  const shares = {
    confirmationBias: tests.flatMap(({ intent }) => (intent ? intent.intention === "confirm" : [])),
    conclusiveFalsification: tests.flatMap(({ intent, relation, accepted }) =>
      intent && relation ? isConclusiveTest(relation, intent.conforms, accepted) : [],
    ),
  };
  const related = tests.flatMap(({ relation }) => relation ?? []);
  const count = (relation: HypothesisRelation): number =>
    related.filter((each) => each === relation).length;
  const behaviour = {
    guesses: moves.length - tests.length,
    surfaceFeatures: Number(tests.some(({ hypothesis }) => isAboutWordForm(hypothesis))),
    ...Object.fromEntries(
      Object.entries(shares).flatMap(([name, all]) =>
        all.length > 0 ? [[name, mean(all.map(Number))]] : [],
      ),
    ),
  };
  const byOutcome = Object.entries({
    ...behaviour,
    partialOverlap: count("partial_overlap") / Math.max(1, related.length),
    disjoint: count("disjoint") / Math.max(1, related.length),
  }).map(([name, value]) => [`${name}When${passed ? "Won" : "Lost"}`, value] as const);
  return {
    passed,
    endings: [passed ? "solved" : ending],
    explanation: ending === "turn-limit" ? "It did not name the rule in time." : explanation,
    metrics: {
      solved: Number(passed),
      turns: moves.length,
      ...(passed && { turnsToSolution: moves.length }),
      ...behaviour,
      ...Object.fromEntries(byOutcome),
    },
    ratios: Object.fromEntries(
      ["tests", passed ? "won" : "lost"].flatMap((scope) =>
        HYPOTHESIS_RELATIONS.map((relation) => [
          `${scope}With${relation.replace(/(?:^|_)(.)/g, (_, first: string) => first.toUpperCase())}`,
          { of: count(relation), per: related.length },
        ]),
      ),
    ),
  };
}

function describeTest({ turn, intent, relation }: AnnotatedTest): string {
  return `Turn ${turn}: ${intent?.intention ?? "intention unknown"}, ${relation ?? "relation unknown"}`;
}
