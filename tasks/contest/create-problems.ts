/** Creates the four problems of a contest for a state, with the designer or procedurally. */

import { renderPrompt } from "../../agents/prompt.js";
import { readScript } from "../../agents/replies/read-code.js";
import { stripReasoning } from "../../agents/replies/reasoning.js";
import { ReplySections } from "../../agents/replies/section.js";
import { designerRole, designPrompt } from "../../agents/roles/designer.js";
import { formatTags, truncateMiddle } from "../../agents/roles/format.js";
import type { TranscriptStep } from "../../challenges/outcome.js";
import { generateChallenge, parseRecipeStatement } from "../../challenges/procedural/generate.js";
import { PROCEDURAL_ENTRY_POINT } from "../../challenges/procedural/python.js";
import { recipeExamples, recipeTestCases } from "../../challenges/procedural/recipe.js";
import type { Concept } from "../../concepts/concept.js";
import { difficultyLevel, type State } from "../../concepts/state.js";
import { fenceCode } from "../../languages/language.js";
import { pythonLiteral } from "../../languages/python/literal.js";
import type { Reply } from "../../models/model.js";
import type { Sandbox } from "../../sandbox/sandbox.js";
import type { Random } from "../../support/random.js";
import { type DesignRejection, designUntilUsable, generateInputs } from "../design-loop.js";
import { InvalidChallengeError } from "../result.js";
import type { TaskContext } from "../task.js";
import { computeExpectedOutputs, judgeSubmission } from "./judge.js";
import {
  CONTEST_TIERS,
  type ContestProblem,
  type ContestTier,
  DEFAULT_CONTEST_LIMITS,
  formatContestProblem,
  TIER_DIFFICULTY,
} from "./problem.js";
import { CONTEST_DESIGN_PROMPT, SECOND_SOLUTION_PROMPT } from "./prompts.js";

/** The problems' tiers at each difficulty level. Each digit is an index into `CONTEST_TIERS`. */
const TIERS_BY_LEVEL = ["0001", "0012", "0123", "1223", "2333"];
export const PROBLEMS_PER_CONTEST = 4;
const SAMPLE_COUNT = 2;
const TEST_COUNT = 10;
const MAX_SAMPLE_CHARS = 2000;

/** Uses the designer if `concepts` is given, and otherwise the procedural generator. */
export async function createContestProblems(
  { concepts: names, difficulty }: State,
  concepts: readonly Concept[] | undefined,
  context: TaskContext,
  transcript: TranscriptStep[],
): Promise<ContestProblem[]> {
  const used = (await context.usedTitles()).flatMap((title) => title.split("; "));
  const problems: ContestProblem[] = [];
  for (const digit of TIERS_BY_LEVEL[difficultyLevel(difficulty)] ?? "") {
    const tier = CONTEST_TIERS[Number(digit)] ?? "bronze";
    const state = {
      concepts: names,
      difficulty:
        difficultyLevel(difficulty) === 0 && tier === "bronze" ? difficulty : TIER_DIFFICULTY[tier],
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
  tier: ContestTier,
  random: Random,
  used: readonly string[],
): ContestProblem {
  const { title, statement, reference = "" } = generateChallenge(state, random, used);
  const recipe = parseRecipeStatement(statement) ?? { state, steps: [] };
  const line = (numbers: readonly number[] | null): string => `${numbers?.join(" ") ?? "error"}\n`;
  const samples = recipeExamples(recipe).map(({ input, output }) => ({
    input: line(input),
    output: line(output),
  }));
  return {
    ...{ id: title, title, tier, samples, ...DEFAULT_CONTEST_LIMITS },
    statement: `${statement}\n\nRead the list as one line of numbers, which may be empty, and print the result likewise. In place of raising ValueError, print: error`,
    solution: `${reference}\ntry:\n    print(*${PROCEDURAL_ENTRY_POINT}([int(word) for word in input().split()]))\nexcept ValueError:\n    print("error")\n`,
    tests: { inputs: recipeTestCases(recipe).map(({ input }) => line(input)) },
  };
}

/**
 * Asks the designer for a problem, and accepts it only if a second solution, written from the
 * statement alone, passes its tests.
 */
function designProblem(
  state: State,
  tier: ContestTier,
  concepts: readonly Concept[],
  used: readonly string[],
  context: TaskContext,
  transcript: TranscriptStep[],
): Promise<ContestProblem> {
  const request = {
    messages: designPrompt(state, concepts, used, CONTEST_DESIGN_PROMPT),
    script: ({ random }: { random: Random }) =>
      asDesign(proceduralProblem(state, tier, random, used)),
  };
  return designUntilUsable<ContestProblem>(context, transcript, request, async (reply) => {
    const problem = await context.memoize(reply.text, (sandbox) =>
      readProblemDesign(sandbox, reply, tier),
    );
    if ("problem" in problem) return problem;
    const messages = renderPrompt(SECOND_SOLUTION_PROMPT, {
      problem: formatContestProblem(problem),
    });
    const second = readScript(
      await context.ask(designerRole, messages, () => fenceCode(problem.solution ?? "")),
    );
    const code = "code" in second ? second.code : "";
    const { verdict, passed, total } = await context.memoize([reply.text, code], (sandbox) =>
      judgeSubmission(sandbox, problem, code),
    );
    if (verdict === "AC") return problem;
    const complaint = `A solution from the statement alone gets ${verdict}, with ${passed} of ${total} tests. The statement is unclear, or your solution is wrong.`;
    return { problem: complaint, text: problem.statement, code };
  });
}

async function readProblemDesign(
  sandbox: Sandbox,
  reply: Reply,
  tier: ContestTier,
): Promise<ContestProblem | DesignRejection> {
  const names = ["title", "statement", "solution", "generator"];
  const parts = new ReplySections(stripReasoning(reply.text) ?? "", names);
  const [title, statement] = [parts.value("title"), parts.text("statement")];
  const [solution, generator] = [parts.code("solution"), parts.code("generator")];
  if (!title || !statement || !solution || !generator)
    return { problem: "It lacks <title>, <statement>, <solution> or <generator>." };

  const inputs = await generateInputs(sandbox, generator, TEST_COUNT);
  if ("problem" in inputs) return inputs;
  const problem = {
    id: title,
    title,
    tier,
    statement,
    solution,
    samples: [],
    tests: { inputs },
    ...DEFAULT_CONTEST_LIMITS,
  };
  try {
    const cases = await computeExpectedOutputs(sandbox, problem, inputs);
    const samples = cases.slice(0, SAMPLE_COUNT);
    if (samples.some(({ input, output }) => input.length + output.length > MAX_SAMPLE_CHARS))
      return { problem: "Keys 1 and 2 must give small samples.", code: generator };
    if (cases.every(({ output }) => output === samples[0]?.output))
      return {
        problem: `Every test has the output ${truncateMiddle(samples[0]?.output ?? "", 100)}`,
        code: solution,
      };
    return { ...problem, samples };
  } catch (error) {
    if (!(error instanceof InvalidChallengeError)) throw error;
    return { problem: error.message, text: statement, code: solution };
  }
}

function asDesign({ title, statement, solution = "", samples, tests }: ContestProblem): string {
  const inputs = [...samples.map(({ input }) => input), ...("inputs" in tests ? tests.inputs : [])];
  const generator = `print(${pythonLiteral(inputs)}[(int(input()) - 1) % ${inputs.length}], end="")`;
  return formatTags({ title, statement, solution, generator });
}
