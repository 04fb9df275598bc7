/** Where the coding task's challenges come from: a designer, the procedural generator or a bank. */

import { designerRole, JUDGED_DESIGNER_PROMPT } from "../../agents/roles/designer.js";
import type { Role } from "../../agents/roles/role.js";
import type { Challenge } from "../../challenges/challenge.js";
import type { TranscriptStep } from "../../challenges/outcome.js";
import { generateChallenge } from "../../challenges/procedural/generate.js";
import {
  inLanguage,
  inLanguageOrExcluded,
  UNFIT_FOR_LANGUAGE,
} from "../../challenges/translate.js";
import type { State } from "../../concepts/state.js";
import { languageOf } from "../../languages/languages.js";
import { DEFAULT_LIMITS } from "../../sandbox/sandbox.js";
import { MAX_DESIGN_TRIES } from "../design-loop.js";
import { itemFinder, requireCompleteState } from "../items.js";
import { InvalidChallengeError } from "../result.js";
import type { Assignment, TaskContext, TaskItem } from "../task.js";
import { designChallenge, type DesignOptions } from "./design-challenge.js";
import { withPackages } from "./domain.js";
import { trustedTests } from "./grader.js";
import { designJudge, MAX_JUDGE_REPAIRS } from "./judge/design-judge.js";
import { hasJudge } from "./judge/judge-code.js";
import { describeCorrections, type Judge, openJudge } from "./judge/judge.js";
import { type SplitOptions, withSplit } from "./split-cases.js";

/** A challenge that is ready to be given to a model. Without a judge, its tests give the verdict. */
export interface PosedChallenge {
  readonly challenge: Challenge;
  readonly judge?: Judge;
}

export interface ChallengeSource {
  /** The roles that produce a challenge. The tester is not among them. */
  readonly roles: readonly Role[];
  readonly items?: readonly TaskItem[];
  /** The fewest and the most calls to the designer for one challenge. */
  readonly designerCalls: readonly [number, number];
  /** Whether any challenge has a judge. */
  readonly usesJudges: boolean;
  /** Whether any challenge comes without tests. */
  readonly lacksTests: boolean;
  getChallenge(
    assignment: Assignment,
    context: TaskContext,
    transcript: TranscriptStep[],
  ): Promise<PosedChallenge>;
}

export interface SourceOptions extends DesignOptions, SplitOptions {
  /** With `designer`, a hidden judge gives each verdict. By default the tests do. */
  readonly judge?: "designer" | "tester";
  /** The time limit for one test, in seconds. */
  readonly timeout?: number;
}

/** The fewest and the most calls. A repair that rewrites the statement has both solutions written again. */
export const JUDGED_DESIGN_CALLS = [3, MAX_DESIGN_TRIES + 2 + 3 * MAX_JUDGE_REPAIRS] as const;

export function designerSource(options: SourceOptions): ChallengeSource {
  const usesJudges = options.judge === "designer";
  const { timeout = DEFAULT_LIMITS.timeoutSeconds } = options;
  const perDesign = options.audit ? 2 : 1;
  return {
    roles: [designerRole],
    designerCalls: usesJudges ? JUDGED_DESIGN_CALLS : [perDesign, perDesign * MAX_DESIGN_TRIES],
    usesJudges,
    lacksTests: true,
    async getChallenge(assignment, context, transcript) {
      const state = requireCompleteState(assignment);
      if (!usesJudges)
        return {
          challenge: translate(await designChallenge(state, options, context, transcript), options),
        };
      const judge = await designJudgedChallenge(state, options, context, transcript);
      return { challenge: withSpeedNote(judge.challenge, timeout), judge };
    },
  };
}

/** Has the designer write a challenge and its judge. Throws `InvalidChallengeError` if it cannot. */
export async function designJudgedChallenge(
  state: State,
  options: SourceOptions,
  context: TaskContext,
  transcript: TranscriptStep[],
): Promise<Judge> {
  const { timeout = DEFAULT_LIMITS.timeoutSeconds } = options;
  const designOptions = { ...options, audit: false, prompt: JUDGED_DESIGNER_PROMPT };
  const design = await designChallenge(state, designOptions, context, transcript);
  context.claimTitle(design.title);
  const judge = await designJudge(translate(design, options), context, timeout, transcript);
  transcript.push(...correctionSteps(design, judge.challenge));
  return judge;
}

const SPEED_NOTE =
  "Speed counts: the function is also run on the largest inputs that the constraints allow";

/** Tells the solver the time limit. A challenge from an exported bank has its earlier note replaced. */
function withSpeedNote(challenge: Challenge, timeout: number): Challenge {
  const [statement = ""] = challenge.statement.split(`\n\n${SPEED_NOTE}`);
  return {
    ...challenge,
    statement: `${statement}\n\n${SPEED_NOTE}, with about ${Number((timeout * languageOf(challenge).timeShare).toPrecision(3))} s for each.`,
  };
}

export function proceduralSource(options: SourceOptions): ChallengeSource {
  const usesJudges = options.judge === "designer";
  return {
    roles: [],
    designerCalls: [0, 0],
    usesJudges,
    lacksTests: false,
    async getChallenge(assignment, context, transcript) {
      const state = requireCompleteState(assignment);
      const challenge = generateChallenge(
        state,
        context.random,
        await context.usedTitles(),
        usesJudges,
      );
      context.claimTitle(challenge.title);
      return pose(challenge, options, context, transcript);
    },
  };
}

export function bankSource(bank: readonly Challenge[], options: SourceOptions): ChallengeSource {
  const find = itemFinder(bank);
  return {
    roles: [],
    designerCalls: [0, 0],
    // A bank keeps its identity in every language, and with or without ratings, so that runs can be compared.
    items: bank.map(({ rating, ...each }) => ({
      ...each,
      excluded: inLanguageOrExcluded(each, options.language).excluded,
    })),
    usesJudges: options.judge === "designer" && bank.some(hasJudge),
    lacksTests: bank.some((challenge) => trustedTests(challenge) === undefined),
    getChallenge(assignment, context, transcript) {
      const challenge = find(assignment);
      context.claimTitle(challenge.title);
      return pose(challenge, options, context, transcript);
    },
  };
}

/** Checks the challenge's judge, if it has one and the run uses judges. */
async function pose(
  given: Challenge,
  options: SourceOptions,
  { memoize }: TaskContext,
  transcript: TranscriptStep[],
): Promise<PosedChallenge> {
  const { judge: judgedBy, timeout = DEFAULT_LIMITS.timeoutSeconds } = options;
  const challenge = withPackages(translate(given, options), options);
  if (judgedBy !== "designer" || !hasJudge(challenge))
    return { challenge: await withSplit(challenge, options) };
  const judge = await openJudge(challenge, { memoize, timeout });
  transcript.push(...correctionSteps(challenge, judge.challenge));
  return { challenge: withSpeedNote(judge.challenge, timeout), judge };
}

function translate(challenge: Challenge, { language }: SourceOptions): Challenge {
  const translated = inLanguage(challenge, language);
  if ("problem" in translated)
    throw new InvalidChallengeError(UNFIT_FOR_LANGUAGE, translated.problem);
  return translated;
}

function correctionSteps(before: Challenge, after: Challenge): TranscriptStep[] {
  const lines = describeCorrections(before, after);
  return lines.length > 0 ? [{ title: "Corrected examples", text: lines.join("\n") }] : [];
}
