import { z } from "zod";
import { designerRole } from "../../agents/roles/designer.js";
import type { Role } from "../../agents/roles/role.js";
import { BUILT_IN_CONCEPTS } from "../../concepts/concept.js";
import { findLanguageProblem, unlessPython } from "../../languages/languages.js";
import type { Price } from "../../models/prices.js";
import type { Sandbox } from "../../sandbox/sandbox.js";
import { InputError } from "../../support/errors.js";
import { MAX_DESIGN_TRIES } from "../design-loop.js";
import type { GamePlayer } from "../game.js";
import { requireCpp } from "../needs-cpp.js";
import { checkTestlibLinks } from "../testlib.js";
import { itemFinder, requireCompleteState, warnOfUnsupportedConcepts } from "../items.js";
import { evaluateWith, type TaskResult } from "../result.js";
import { type CommandSettings, defineTask } from "../task-definition.js";
import { BASELINE_BILLING, simulatedContestant } from "./baselines.js";
import { loadCorpus } from "./corpus.js";
import { createContestProblems, PROBLEMS_PER_CONTEST } from "./create-problems.js";
import type { ContestGame } from "./game.js";
import { checkChecker } from "./judge.js";
import { type ContestLanguage, PROGRAM_LANGUAGES } from "./languages.js";
import { builtInContestProblems } from "./pack.js";
import { DEFAULT_CONTEST_TURNS, playContest, QUALIFYING_CREDITS } from "./play.js";
import { type ContestProblem, formatContestProblem } from "./problem.js";
import { type ProblemSet, problemSetSchema, readUsaco } from "./read-usaco.js";

const CREDITS_PER_USD = 1e6;

const contestant: Role = { name: "contestant", playedBy: "model", temperature: 0.7 };

/**
 * The contest task: solve problems while paying for tokens, hints and test runs. Based on
 * USACOArena.
 */
export const contestDefinition = defineTask({
  options: z.strictObject({
    credits: z
      .int()
      .positive()
      .optional()
      .describe("The limit of credits: 1,000,000, or 20,000,000 in a flat run."),
    contests: z.int().min(1).default(4).describe("How many of a folder's latest are played."),
    repetitions: z
      .int()
      .min(1)
      .max(100)
      .default(5)
      .describe("How often a flat run plays each contest."),
    qualify: z.boolean().default(false).describe("First solve the easiest problem alone."),
    qualifiers: z
      .int()
      .min(1)
      .max(12)
      .default(1)
      .describe("How many problems of the lowest tier may be tried to qualify."),
    unqualified: z
      .enum(["failed", "void"])
      .default("failed")
      .describe("The verdict of a contestant that does not qualify."),
    turns: z
      .int()
      .min(1)
      .max(100_000)
      .default(DEFAULT_CONTEST_TURNS)
      .describe("The most replies of a contestant in one contest."),
    chooseLanguage: z
      .boolean()
      .default(false)
      .describe("Each program may be in Python or C++, unless a language is set."),
    stopAtFailure: z
      .boolean()
      .default(false)
      .describe("A submission's tests end at the first that fails."),
    publishedHints: z
      .boolean()
      .default(false)
      .describe("Hints come from the texts that are published with the problems."),
    pass: z
      .number()
      .positive()
      .max(1)
      .default(0.5)
      .describe("The share of the points that counts as passed."),
  }),
  languages: Object.keys(PROGRAM_LANGUAGES),
  strategies: ["compete"],
  sources: ["designer", "procedural", "pack"],
  flatSource: "pack",
  concepts: BUILT_IN_CONCEPTS,
  data: { item: problemSetSchema, read: readUsaco },
  dependsOnPrices: true,
  paper: {
    tasks: {
      contest: {
        qualify: true,
        qualifiers: 3,
        unqualified: "void",
        turns: 10_000,
        chooseLanguage: true,
        stopAtFailure: true,
        publishedHints: true,
      },
    },
  },
  effectiveOptions({
    options: { credits, contests, repetitions, ...others },
    challenges,
    flat,
    settings,
  }) {
    return {
      credits: credits ?? defaultCredits(flat),
      ...(typeof challenges !== "string" && { contests }),
      ...(flat && { repetitions }),
      ...others,
      ...(!others.qualify && { qualifiers: 1, unqualified: "failed" }),
      chooseLanguage: contestLanguage(others, settings) === "either",
      publishedHints:
        others.publishedHints &&
        typeof challenges !== "string" &&
        challenges.some(({ corpus }) => corpus),
    };
  },
  async make(setup) {
    const { options, challenges, concepts, flat, settings } = setup;
    warnOfUnsupportedConcepts(setup);
    const price = priceOf(settings);
    const sets =
      challenges === "pack" ? [packSet()] : typeof challenges === "string" ? undefined : challenges;
    if (sets && !flat)
      throw new InputError("A fixed contest has no concepts or levels. Add --search flat.");
    const list = sets && repeatSets(sets.slice(-options.contests), options.repetitions);
    const find = list && itemFinder(list);
    const library = sets?.flatMap(({ problems }) => problems) ?? [];
    const corpus = await loadCorpus(sets?.[0]?.corpus ?? []);
    const { credits = defaultCredits(flat), turns, stopAtFailure } = options;
    const qualifiers = options.qualify ? options.qualifiers : 0;
    const usesDesigner = challenges === "designer";
    const language = contestLanguage(options, settings);
    const checkers = library.flatMap(({ checker }) => checker ?? []);
    const needsCpp = language !== "python" || checkers.some((each) => each.language === "cpp");
    const check = async (sandbox: Sandbox): Promise<void> => {
      const problem = language === "either" && (await findLanguageProblem(sandbox, "cpp"));
      if (problem)
        throw new InputError(`${problem} For a contest without C++, add --language python.`);
      await requireCpp(sandbox);
      await checkTestlibLinks(checkers);
    };
    return {
      roles: usesDesigner ? [designerRole, contestant] : [contestant],
      items: list?.map(({ problems, corpus: links, contest, ...item }) => ({
        ...item,
        ...(links && { corpus: links.map(({ digest }) => digest) }),
        problems: problems.map(withoutPaths),
      })),
      terms: {
        strategy: setup.strategy,
        language: language === "either" ? "python or cpp" : unlessPython(language),
      },
      check: needsCpp ? check : undefined,
      hasRivals: flat,
      allowanceUsd: (credits + qualifiers * QUALIFYING_CREDITS) / CREDITS_PER_USD,
      calls: {
        model: [1, turns * (1 + qualifiers)],
        designer: [2 * PROBLEMS_PER_CONTEST, 2 * PROBLEMS_PER_CONTEST * MAX_DESIGN_TRIES],
      },
      evaluate: evaluateWith(async (assignment, context, notes) => {
        const listed = find?.(assignment);
        const problems =
          listed?.problems ??
          (await createContestProblems(
            requireCompleteState(assignment),
            usesDesigner ? concepts : undefined,
            context,
            notes.transcript,
          ));
        context.claimTitle(
          (notes.title = assignment.item ?? problems.map(({ title }) => title).join("; ")),
        );
        notes.transcript.push(
          ...problems.map((each) => ({
            title: `Problem ${each.id}, ${each.tier}`,
            text: formatContestProblem(each),
          })),
        );
        for (const problem of problems.filter(({ checker }) => checker))
          await context.memoize(["checker", problem.id], (sandbox) =>
            checkChecker(sandbox, problem),
          );
        const playerOf =
          (game: ContestGame): GamePlayer =>
          (messages) =>
            context.ask(contestant, messages, simulatedContestant(game, assignment.concepts));
        const result = await playContest(
          { problems, library, corpus, credits, turns, stopAtFailure, price, language },
          playerOf,
          options,
          context,
          notes.transcript,
        );
        return withMetricsOfContest(result, listed?.contest);
      }),
    };
  },
});

function contestLanguage(
  { chooseLanguage }: { chooseLanguage: boolean },
  { language }: CommandSettings,
): ContestLanguage {
  if (language === undefined && chooseLanguage) return "either";
  return language === "cpp" ? "cpp" : "python";
}

/** Repeats the points and the credit under the contest's name, so that each contest has its means. */
function withMetricsOfContest(result: TaskResult, contest: string | undefined): TaskResult {
  if (contest === undefined) return result;
  const named = Object.entries(result.metrics ?? {})
    .filter(([name]) => ["points", "consumed"].includes(name))
    .map(([name, value]) => [`${name} in ${contest}`, value] as const);
  return { ...result, metrics: { ...result.metrics, ...Object.fromEntries(named) } };
}

function defaultCredits(flat: boolean): number {
  return flat ? 20_000_000 : 1_000_000;
}

/**
 * Returns the contestant's price. A price list could change during a run, so only a price set by
 * the user is accepted, except for simulated models.
 */
function priceOf({ model, roles, prices }: CommandSettings): Price {
  const id = roles[contestant.name]?.model ?? model;
  const price = prices[id] ?? (id.startsWith("sim:") ? BASELINE_BILLING.price : undefined);
  if (price && price.input + price.output > 0) return price;
  throw new InputError(
    `A contestant pays for its tokens, so ${id} needs a price above zero. Give it in US dollars for a ` +
      `million input and output tokens, as in --price ${id}=1.25,10.`,
  );
}

function packSet(): ProblemSet {
  return { id: "pack", concepts: [], difficulty: null, problems: builtInContestProblems() };
}

/** Lists each set several times. If there are several sets, `contest` keeps the name of each. */
function repeatSets(
  sets: readonly ProblemSet[],
  times: number,
): (ProblemSet & { contest?: string })[] {
  return Array.from({ length: times }, (_, i) =>
    sets.map((set) => ({
      ...set,
      id: `${set.id}, ${i + 1}`,
      contest: sets.length > 1 ? set.id : undefined,
    })),
  ).flat();
}

/**
 * Leaves only the digests of test files and of testlib.h, so that runs on the same tests are ranked together
 * wherever the files are stored.
 */
function withoutPaths({ tests, checker, ...problem }: ContestProblem): object {
  return {
    ...problem,
    checker: checker && { ...checker, sourceFile: undefined },
    tests: "files" in tests ? tests.files.map(({ digest }) => digest) : tests,
  };
}
