import { z } from "zod";
import { designer } from "../../agents/roles/designer.js";
import type { Role } from "../../agents/roles/role.js";
import { InputError } from "../../concepts/input-error.js";
import { describeState } from "../../concepts/state.js";
import { checkOwnConcepts, finderOf, fullState } from "../items.js";
import { everyLevelOf, instanceStream } from "../procedural.js";
import { findSourceFault } from "../python.js";
import { DESIGN_TRIES } from "../redesign.js";
import { eachConcept, ruledBy, type Ruling } from "../ruling.js";
import { defineTask, type Reading, type Setup } from "../task-kind.js";
import { designProblem } from "./design-problem.js";
import { builtInProblem, CATEGORIES } from "./families.js";
import { type Problem, problemSchema } from "./problem.js";
import { readInteractBench } from "./read-interactbench.js";
import { simulated } from "./slips.js";
import { solveProblem } from "./solve.js";

const REFINE_ROUNDS = 5;

type Amounts = Record<"samples" | "cases", number>;

const solver: Role = { name: "solver", playedBy: "model", temperature: 0.8 };

/** Write a program that questions a judge within a budget. After InteractBench. */
export const interactive = defineTask({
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
      .describe("For each problem: 20, or 100 in a flat run or a folder."),
  }),
  strategies: ["zero-shot", "refine", "one-shot", "skeleton", "batch"],
  sources: ["procedural", "designer"],
  concepts: CATEGORIES,
  data: { item: problemSchema, read: readAndCheck },
  inForce,
  make(setup) {
    const { strategy, challenges, concepts, flat, settings } = setup;
    const builtIn = challenges === "procedural";
    if (builtIn) checkOwnConcepts(concepts, CATEGORIES, "For others, add --challenges designer.");
    if (strategy === "batch" && !builtIn)
      throw new InputError(
        "--strategy batch must know how a secret is written. Use --challenges procedural.",
      );
    const bank = typeof challenges === "string" ? undefined : challenges;
    const find = bank && finderOf(bank);
    const rounds = strategy === "refine" ? REFINE_ROUNDS : 1;
    const { samples, cases } = inForce(setup);
    const episodes = builtIn && !flat ? Math.min(concepts.length, settings.mcts.maxConcepts) : 1;
    return {
      roles: challenges === "designer" ? [designer, solver] : [solver],
      items: bank ?? (flat && builtIn ? everyLevelOf(concepts) : undefined),
      terms: { strategy, attempts: rounds },
      calls: { model: [samples, samples * rounds * episodes], designer: [1, DESIGN_TRIES] },
      evaluate: ruledBy(async (assignment, context, notes) => {
        const solve = (problem: Problem): Promise<Ruling> =>
          solveProblem(
            { ...problem, cases: problem.cases.slice(0, cases) },
            { strategy, samples, rounds },
            (messages) => context.ask(solver, messages, simulated(problem)),
            context.conclude,
            notes.transcript,
          );
        if (builtIn) {
          const { difficulty } = fullState(assignment);
          const random = instanceStream(assignment, context);
          notes.title = describeState(assignment);
          const revealed = strategy === "batch";
          return eachConcept(assignment, (concept) =>
            solve(builtInProblem(concept, difficulty, random, { cases, revealed })),
          );
        }
        const problem =
          find?.(assignment) ??
          (await designProblem(fullState(assignment), concepts, cases, context, notes.transcript));
        context.claimTitle((notes.title = problem.id));
        return solve(problem);
      }),
    };
  },
});

/** An interactor that cannot run would be found out only after the model had been paid. */
async function readAndCheck(path: string, reading: Reading<unknown>): Promise<Problem[]> {
  const problems = await readInteractBench(path, reading);
  return Promise.all(
    problems.map(async (problem) => {
      const parts = [{ name: "interactor", source: problem.interactor }];
      const excluded = problem.excluded ?? (await findSourceFault(await reading.sandbox(), parts));
      return excluded ? { ...problem, excluded } : problem;
    }),
  );
}

function inForce({
  options,
  strategy,
  challenges,
  flat,
}: Setup<Partial<Amounts>, Problem>): Amounts {
  const {
    samples = flat && strategy !== "refine" ? 10 : 1,
    cases = flat || typeof challenges !== "string" ? 100 : 20,
  } = options;
  return { samples, cases };
}
