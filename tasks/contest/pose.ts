/** The four problems of a contest at a state: by the designer, or procedurally. */

import type { Reply } from "../../agents/models/model.js";
import { readScript } from "../../agents/replies/read-script.js";
import { afterReasoning } from "../../agents/replies/reasoning.js";
import { Sections } from "../../agents/replies/section.js";
import { designer, designPrompt } from "../../agents/roles/designer.js";
import { quoteCode, shorten, tagged } from "../../agents/roles/quote.js";
import { conversation } from "../../agents/roles/role.js";
import type { Concept } from "../../concepts/concept.js";
import { levelOf } from "../../concepts/difficulty.js";
import type { Step } from "../../concepts/outcome.js";
import { generateChallenge } from "../../concepts/procedural/generate-challenge.js";
import { ENTRY_POINT } from "../../concepts/procedural/python.js";
import { exampleCases, testCases } from "../../concepts/procedural/recipe.js";
import { readStatement } from "../../concepts/procedural/statement.js";
import { pythonLiteral } from "../../concepts/python-literal.js";
import type { Random } from "../../concepts/random.js";
import type { State } from "../../concepts/state.js";
import type { Sandbox } from "../../sandbox/sandbox.js";
import { drawCases } from "../draw-cases.js";
import { designUntilUsable, type Rejection } from "../redesign.js";
import type { TaskContext } from "../task.js";
import { Unjudgeable } from "../unjudgeable.js";
import { judgeSubmission, workOut } from "./judge.js";
import {
  DIFFICULTY_OF,
  OWN_LIMITS,
  type Problem,
  quoteStatement,
  type Tier,
  TIERS,
} from "./problem.js";
import { CHECKER_BRIEF, PROBLEM_BRIEF } from "./prompts.js";

/** For each level, indices into the tiers. */
const MIXES = ["0001", "0012", "0123", "1223", "2333"];
export const PROBLEMS_AT_A_STATE = 4;
const SAMPLES = 2;
const TESTS = 10;
const LONGEST_SAMPLE = 2000;

/** Without `concepts` to describe to a designer, they are procedural. */
export async function poseProblems(
  { concepts: names, difficulty }: State,
  concepts: readonly Concept[] | undefined,
  context: TaskContext,
  transcript: Step[],
): Promise<Problem[]> {
  const used = (await context.usedTitles()).flatMap((title) => title.split("; "));
  const problems: Problem[] = [];
  for (const digit of MIXES[levelOf(difficulty)] ?? "") {
    const tier = TIERS[Number(digit)] ?? "bronze";
    const state = {
      concepts: names,
      difficulty: levelOf(difficulty) === 0 && tier === "bronze" ? difficulty : DIFFICULTY_OF[tier],
    };
    const problem = concepts
      ? await designProblem(state, tier, concepts, used, context, transcript)
      : proceduralProblem(state, tier, context.random, used);
    used.push(problem.title);
    problems.push({ ...problem, id: "ABCD".charAt(problems.length) });
  }
  return problems;
}

function proceduralProblem(
  state: State,
  tier: Tier,
  random: Random,
  used: readonly string[],
): Problem {
  const { title, statement, reference = "" } = generateChallenge(state, random, used);
  const recipe = readStatement(statement) ?? { state, steps: [] };
  const line = (numbers: readonly number[] | null): string => `${numbers?.join(" ") ?? "error"}\n`;
  const samples = exampleCases(recipe).map(({ input, output }) => ({
    input: line(input),
    output: line(output),
  }));
  return {
    ...{ id: title, title, tier, samples, ...OWN_LIMITS },
    statement: `${statement}\n\nRead the list as one line of numbers, which may be empty, and print the result likewise. In place of raising ValueError, print: error`,
    solution: `${reference}\ntry:\n    print(*${ENTRY_POINT}([int(word) for word in input().split()]))\nexcept ValueError:\n    print("error")\n`,
    tests: { inputs: testCases(recipe).map(({ input }) => line(input)) },
  };
}

/** It is kept only if a second solution, written from the statement alone, passes its tests. */
function designProblem(
  state: State,
  tier: Tier,
  concepts: readonly Concept[],
  used: readonly string[],
  context: TaskContext,
  transcript: Step[],
): Promise<Problem> {
  const request = {
    messages: designPrompt(state, concepts, used, PROBLEM_BRIEF),
    script: ({ random }: { random: Random }) =>
      asDesign(proceduralProblem(state, tier, random, used)),
  };
  return designUntilUsable<Problem>(context, transcript, request, async (reply) => {
    const problem = await context.conclude(reply.text, (sandbox) =>
      readDesign(sandbox, reply, tier),
    );
    if ("problem" in problem) return problem;
    const messages = conversation(CHECKER_BRIEF, quoteStatement(problem));
    const second = readScript(
      await context.ask(designer, messages, () => quoteCode(problem.solution ?? "")),
    );
    const code = "code" in second ? second.code : "";
    const { verdict, passed, total } = await context.conclude([reply.text, code], (sandbox) =>
      judgeSubmission(sandbox, problem, code),
    );
    if (verdict === "AC") return problem;
    const complaint = `A solution from the statement alone gets ${verdict}, with ${passed} of ${total} tests. The statement is unclear, or your solution is wrong.`;
    return { problem: complaint, text: problem.statement, code };
  });
}

async function readDesign(
  sandbox: Sandbox,
  reply: Reply,
  tier: Tier,
): Promise<Problem | Rejection> {
  const names = ["title", "statement", "solution", "generator"];
  const parts = new Sections(afterReasoning(reply.text) ?? "", names);
  const [title, statement] = [parts.value("title"), parts.text("statement")];
  const [solution, generator] = [parts.code("solution"), parts.code("generator")];
  if (!title || !statement || !solution || !generator)
    return { problem: "It lacks <title>, <statement>, <solution> or <generator>." };

  const inputs = await drawCases(sandbox, generator, TESTS);
  if ("problem" in inputs) return inputs;
  const problem = {
    id: title,
    title,
    tier,
    statement,
    solution,
    samples: [],
    tests: { inputs },
    ...OWN_LIMITS,
  };
  try {
    const cases = await workOut(sandbox, problem, inputs);
    const samples = cases.slice(0, SAMPLES);
    if (samples.some(({ input, output }) => input.length + output.length > LONGEST_SAMPLE))
      return { problem: "Keys 1 and 2 must give small samples.", code: generator };
    if (cases.every(({ output }) => output === samples[0]?.output))
      return {
        problem: `Every test has the output ${shorten(samples[0]?.output ?? "", 100)}`,
        code: solution,
      };
    return { ...problem, samples };
  } catch (error) {
    if (!(error instanceof Unjudgeable)) throw error;
    return { problem: error.message, text: statement, code: solution };
  }
}

function asDesign({ title, statement, solution = "", samples, tests }: Problem): string {
  const inputs = [...samples.map(({ input }) => input), ...("inputs" in tests ? tests.inputs : [])];
  const generator = `print(${pythonLiteral(inputs)}[(int(input()) - 1) % ${inputs.length}], end="")`;
  return tagged({ title, statement, solution, generator });
}
