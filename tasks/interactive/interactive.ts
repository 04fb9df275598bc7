import { z } from "zod";
import { designerRole } from "../../agents/roles/designer.js";
import type { Role } from "../../agents/roles/role.js";
import { describeState } from "../../concepts/state.js";
import { unlessPython } from "../../languages/languages.js";
import type { Sandbox } from "../../sandbox/sandbox.js";
import { InputError } from "../../support/errors.js";
import { MAX_DESIGN_TRIES } from "../design-loop.js";
import {
  checkSupportedConcepts,
  instanceRandom,
  itemFinder,
  itemsAtEveryLevel,
  requireCompleteState,
} from "../items.js";
import { evaluateWith, playEachConcept, type TaskResult } from "../result.js";
import { checkPythonSource } from "../scripts.js";
import { type DataReadOptions, defineTask, type TaskSetup } from "../task-definition.js";
import { designInteractiveProblem } from "./design-problem.js";
import { builtInInteractiveProblem, INTERACTIVE_CONCEPTS } from "./families.js";
import { testlibLinkOf, withCases } from "./case-files.js";
import { checkInteractorBuilds } from "./judge.js";
import { excludeUnlessCppRuns, requireCpp } from "../needs-cpp.js";
import { type InteractiveProblem, interactiveProblemSchema } from "./problem.js";
import { readInteractBench } from "./read-interactbench.js";
import { withTierRates } from "./tiers.js";
import { simulatedInteractiveSolver } from "./simulated.js";
import { solveInteractiveProblem } from "./solve.js";
import { checkTestlibLinks } from "../testlib.js";

const REFINE_ROUNDS = 5;

type Options = Record<"samples" | "cases", number> & Record<"trustJudge", boolean>;

const solver: Role = { name: "solver", playedBy: "model", temperature: 0.8 };

/**
 * The interactive task, based on InteractBench: the model writes a program that queries a judge
 * within a budget.
 */
export const interactiveDefinition = defineTask({
  options: z.strictObject({
    samples: z
      .int()
      .min(1)
      .max(100)
      .optional()
      .describe("Programs for each problem: 1, or 10 in a flat run."),
    cases: z
      .int()
      .min(1)
      .max(1000)
      .optional()
      .describe("Test cases for each problem: 20, or 100 in a flat run or a folder."),
    trustJudge: z
      .boolean()
      .default(false)
      .describe("A judge that crashes or hangs fails the program, and does not void the outcome."),
  }),
  languages: ["python", "cpp"],
  strategies: ["zero-shot", "refine", "one-shot", "skeleton", "batch"],
  sources: ["procedural", "designer"],
  concepts: INTERACTIVE_CONCEPTS,
  paper: { language: "cpp", memoryMiB: 4096, tasks: { interactive: { trustJudge: true } } },
  data: { item: interactiveProblemSchema, read: readAndCheck },
  effectiveOptions: effectiveOptions,
  make(setup) {
    const { strategy, challenges, concepts, flat, settings } = setup;
    const builtIn = challenges === "procedural";
    if (builtIn)
      checkSupportedConcepts(
        concepts,
        INTERACTIVE_CONCEPTS,
        "For others, add --challenges designer.",
      );
    if (strategy === "batch" && !builtIn)
      throw new InputError(
        "--strategy batch needs a built-in problem, whose hidden cases have a known form. Use --challenges procedural.",
      );
    const bank = typeof challenges === "string" ? undefined : challenges;
    const findItem = bank && itemFinder(bank);
    const rounds = strategy === "refine" ? REFINE_ROUNDS : 1;
    const { samples, cases, trustJudge } = effectiveOptions(setup);
    const episodes = builtIn && !flat ? Math.min(concepts.length, settings.mcts.maxConcepts) : 1;
    const language = unlessPython(settings.language);
    const inCpp = bank?.filter((problem) => !problem.excluded && hasCppInteractor(problem)) ?? [];
    const inFiles = bank?.filter(({ files, excluded }) => files && !excluded) ?? [];
    const check = async (sandbox: Sandbox): Promise<void> => {
      if (language === "cpp" || inCpp.length > 0) await requireCpp(sandbox);
      await checkTestlibLinks(inCpp.map(testlibLinkOf));
      for (const problem of inFiles) await withCases(problem);
    };
    return {
      roles: challenges === "designer" ? [designerRole, solver] : [solver],
      items: bank ?? (flat && builtIn ? itemsAtEveryLevel(concepts) : undefined),
      terms: { strategy, attempts: rounds, language },
      check: language === "cpp" || inCpp.length > 0 || inFiles.length > 0 ? check : undefined,
      calls: { model: [samples, samples * rounds * episodes], designer: [1, MAX_DESIGN_TRIES] },
      evaluate: evaluateWith(async (assignment, context, notes) => {
        const solve = (problem: InteractiveProblem): Promise<TaskResult> =>
          solveInteractiveProblem(
            { ...problem, cases: problem.cases.slice(0, cases) },
            { strategy, samples, rounds, language, trustJudge },
            (messages) =>
              context.ask(solver, messages, simulatedInteractiveSolver(problem, language)),
            context.memoize,
            notes.transcript,
          );
        if (builtIn) {
          const { difficulty } = requireCompleteState(assignment);
          const random = instanceRandom(assignment, context);
          notes.title = describeState(assignment);
          const revealed = strategy === "batch";
          return playEachConcept(assignment, (concept) =>
            solve(builtInInteractiveProblem(concept, difficulty, random, { cases, revealed })),
          );
        }
        const problem =
          findItem?.(assignment) ??
          (await designInteractiveProblem(
            requireCompleteState(assignment),
            concepts,
            cases,
            context,
            notes.transcript,
          ));
        context.claimTitle((notes.title = problem.id));
        if (hasCppInteractor(problem))
          await context.memoize("check", (sandbox) => checkInteractorBuilds(sandbox, problem));
        const result = await solve(await withCases(problem));
        return bank ? withTierRates(result, problem.difficulty) : result;
      }),
    };
  },
});

function hasCppInteractor({ interactorLanguage }: InteractiveProblem): boolean {
  return interactorLanguage === "cpp";
}

/**
 * Reads the problems, excluding any whose interactor cannot run before a model is paid for it. An
 * interactor in C++ takes seconds to build, so that is left until its problem is posed.
 */
async function readAndCheck(
  path: string,
  readOptions: DataReadOptions<unknown>,
): Promise<InteractiveProblem[]> {
  const problems = await excludeUnlessCppRuns(
    await readInteractBench(path, readOptions),
    hasCppInteractor,
    readOptions.sandbox,
  );
  return Promise.all(
    problems.map(async (problem) => {
      if (hasCppInteractor(problem)) return problem;
      const parts = [{ name: "interactor", source: problem.interactor }];
      const excluded =
        problem.excluded ?? (await checkPythonSource(await readOptions.sandbox(), parts));
      return excluded ? { ...problem, excluded } : problem;
    }),
  );
}

function effectiveOptions({
  options,
  strategy,
  challenges,
  flat,
}: TaskSetup<Partial<Options>, InteractiveProblem>): Options {
  const {
    trustJudge = false,
    samples = flat && strategy !== "refine" ? 10 : 1,
    cases = flat || typeof challenges !== "string" ? 100 : 20,
  } = options;
  return { samples, cases, trustJudge };
}
