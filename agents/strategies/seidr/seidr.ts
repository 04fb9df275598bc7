/** SEIDR: a beam search over programs that nearly work, with repairs as the mutations. */

import { z } from "zod";
import type { Message } from "../../models/model.js";
import type { Problem } from "../../roles/quote.js";
import type { Role } from "../../roles/role.js";
import { solver } from "../../roles/solver.js";
import { ratio } from "../assessment.js";
import { askForText, passedShare, testedAttempt } from "../attempt.js";
import { Budget } from "../budget.js";
import { CALL_BUDGET, count, defineStrategy } from "../define.js";
import type { Assessment, Attempt, Hindsight, Solution, Tools } from "../strategy.js";
import { execute, type Execution } from "./execute.js";
import { draftPrompt, explainPrompt, repairPrompt, templateAdvice } from "./prompts.js";
import { meanScore, RANKINGS } from "./ranking.js";

const explainer: Role = { name: "explainer", playedBy: "model", temperature: 0 };
const debuggerRole: Role = { name: "debugger", playedBy: "model", temperature: 0 };

interface Options {
  readonly arity: number;
  readonly explanations: number;
  readonly explainer: "model" | "template";
  readonly programs: number;
  readonly ranking: keyof typeof RANKINGS;
  readonly strictStderr: boolean;
  readonly maxCalls: number;
}

type Candidate = Attempt & Execution & { readonly generation: number };

export const seidr = defineStrategy(
  {
    arity: [count("N: the drafts, the parents kept, and the repairs of each explanation."), 2, 4],
    explanations: [count("For each parent.", 100), 1, 2],
    explainer: [z.enum(["model", "template"]).describe("Who explains a failure."), "model"],
    programs: [count("M: the most programs."), 10, 100],
    ranking: [z.enum(["tournament", "lexicase"]).describe("How parents are chosen."), "tournament"],
    strictStderr: [z.boolean().describe("Whether any output to stderr scores 0."), false],
    maxCalls: [CALL_BUDGET, 2000],
  },
  (options) => {
    const { arity, explanations, programs, maxCalls } = options;
    const repairs = Math.max(0, programs - arity);
    const explained = options.explainer === "model" ? Math.ceil(repairs / arity) : 0;
    return {
      name: "seidr",
      roles: [solver, explainer, debuggerRole],
      sees: "cases",
      attemptsAllowed: 1 + Math.ceil(repairs / (arity * explanations * arity)),
      calls: [1, Math.min(maxCalls, programs + explained)],
      solve: (problem, tools) => solve(problem, tools, options),
    };
  },
);

async function solve(problem: Problem, tools: Tools, options: Options): Promise<Solution> {
  const budget = new Budget(tools.ask, options.maxCalls);
  const trace: Candidate[] = [];
  await budget.within(
    async () => {
      for await (const candidate of candidates(problem, { ...tools, ask: budget.ask }, options))
        if (trace.push(candidate) === options.programs || meanScore(candidate) === 1) return;
    },
    () => trace.length > 0,
  );
  const best = trace.reduce((a, b) => (meanScore(b) > meanScore(a) ? b : a));
  const otherwise = budget.stop ?? "out-of-programs";
  return {
    submitted: best,
    trace,
    attemptsUsed: 1 + (trace.at(-1)?.generation ?? 0),
    fixerRan: false,
    stop: meanScore(best) === 1 ? "accepted" : otherwise,
    assess: (hindsight) => assess(trace, best, options.programs, hindsight),
  };
}

/** Without end. No call is made until its program is asked for. */
async function* candidates(
  problem: Problem,
  tools: Tools,
  options: Options,
): AsyncGenerator<Candidate> {
  const { arity, explanations } = options;
  let made = 0;
  let current: Candidate[] = [];
  /** The i-th of n siblings has the temperature i/n, so the likeliest comes first. */
  async function* siblings(
    role: Role,
    messages: Message[],
    parent?: Candidate,
    advice?: string,
  ): AsyncGenerator<Candidate> {
    for (let i = 0; i < arity; i++) {
      const temperature = i / arity;
      const written = await testedAttempt(tools, { ...role, temperature }, messages, problem);
      const execution = await execute(written, problem, tools.sandbox, options.strictStderr);
      const generation = parent ? parent.generation + 1 : 0;
      const facts = `Generation ${generation}, temperature ${temperature.toFixed(2)}, score ${meanScore(execution).toFixed(2)}.`;
      const note = advice === undefined ? facts : `${facts}\nAdvice: ${advice}`;
      const candidate = {
        ...written,
        ...execution,
        title: `Program ${++made}`,
        revises: parent?.title,
        generation,
        note,
      };
      current.push(candidate);
      yield candidate;
    }
  }

  yield* siblings(solver, draftPrompt(problem));
  for (;;) {
    const parents = RANKINGS[options.ranking](current, arity, tools.random);
    current = [];
    for (const parent of parents) {
      for (let i = 0; i < explanations; i++) {
        const role = { ...explainer, temperature: i / explanations };
        const advice =
          options.explainer === "template"
            ? templateAdvice(parent.failure)
            : await askForText(
                tools.ask,
                role,
                explainPrompt(problem, parent.program, parent.failure),
                "advice",
              );
        yield* siblings(
          debuggerRole,
          repairPrompt(problem, parent.program, advice),
          parent,
          advice,
        );
      }
    }
  }
}

/** The programs depend on each other, so success at a budget is counted, and is not pass@k. */
async function assess(
  trace: readonly Candidate[],
  best: Candidate,
  programs: number,
  { judge }: Hindsight,
): Promise<Assessment> {
  const { passed, unseenShare } = await judge(best.program);
  const accepted = meanScore(best) === 1;
  const excess = trace.indexOf(best);
  const budgets = [...new Set([1, 10, 100, programs])].filter((k) => k <= programs);
  return {
    metrics: {
      programs: trace.length,
      testPassRate: unseenShare,
      passRateOfBest: passedShare(best.result),
      passRateOfLast: passedShare(trace.at(-1)?.result),
      ...Object.fromEntries(budgets.map((k) => [`successAt${k}`, Number(passed && excess < k)])),
    },
    ratios: { excessPrograms: ratio(accepted ? excess : 0, accepted) },
  };
}
