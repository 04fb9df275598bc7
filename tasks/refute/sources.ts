/** Generates items for a state, either with the designer or procedurally. */

import { renderPrompt } from "../../agents/prompt.js";
import { stripReasoning } from "../../agents/replies/reasoning.js";
import { ReplySections } from "../../agents/replies/section.js";
import { designerRole, JSON_DESIGNER_PROMPT } from "../../agents/roles/designer.js";
import { formatChallenge, formatTags } from "../../agents/roles/format.js";
import { checkStatements } from "../../agents/strategies/statements.js";
import type { Challenge } from "../../challenges/challenge.js";
import type { TranscriptStep } from "../../challenges/outcome.js";
import { generateChallenge, parseRecipeStatement } from "../../challenges/procedural/generate.js";
import { writeRecipeCall } from "../../challenges/procedural/python.js";
import {
  applySteps,
  inputBounds,
  type RecipeCase,
  recipeTestCases,
} from "../../challenges/procedural/recipe.js";
import type { Concept } from "../../concepts/concept.js";
import type { State } from "../../concepts/state.js";
import { fencedTexts } from "../../languages/python/code-blocks.js";
import { pythonLiteral } from "../../languages/python/literal.js";
import type { Reply } from "../../models/model.js";
import type { Sandbox } from "../../sandbox/sandbox.js";
import { type Random, randomInteger, randomStream } from "../../support/random.js";
import { designChallenge } from "../coding/design-challenge.js";
import { type DesignRejection, designUntilUsable } from "../design-loop.js";
import { parseLiteralCalls } from "../functions/call-function.js";
import { InvalidChallengeError } from "../result.js";
import type { TaskContext } from "../task.js";
import { buildRefuteItem } from "./build-item.js";
import type { RefuteItem } from "./item.js";
import { BLIND_GENERATOR_PROMPT, VALIDATOR_PROMPT } from "./prompts.js";
import { type RandomSearchLimits, searchAtRandom } from "./random-search.js";

const MIN_TESTS = 5;
/**
 * Tests that the reference fails are dropped. Above this share, the design is rejected, because the
 * reference itself may be wrong.
 */
const MAX_FAILING_SHARE = 1 / 3;
const PROCEDURAL_DRAWS = 20;

export async function designRefuteItem(
  state: State,
  concepts: readonly Concept[],
  context: TaskContext,
  transcript: TranscriptStep[],
): Promise<RefuteItem> {
  const challenge = await designChallenge(
    state,
    { concepts, audit: true, prompt: JSON_DESIGNER_PROMPT },
    context,
    transcript,
  );
  context.claimTitle(challenge.title);
  const script = (): string => {
    const { validator, cases } = proceduralChecks(challenge);
    const tests = cases.flatMap(({ input, output }) =>
      output ? `assert ${writeRecipeCall(input)} == ${pythonLiteral(output)}` : [],
    );
    return formatTags({ validator, tests: tests.join("\n") });
  };
  const messages = renderPrompt(VALIDATOR_PROMPT, {
    problem: formatChallenge(challenge),
    entryPoint: challenge.entryPoint,
  });
  return designUntilUsable<RefuteItem>(context, transcript, { messages, script }, (reply) =>
    context.memoize(reply.text, (sandbox) => validateDesign(sandbox, challenge, reply)),
  );
}

async function validateDesign(
  sandbox: Sandbox,
  challenge: Challenge,
  reply: Reply,
): Promise<RefuteItem | DesignRejection> {
  const sections = new ReplySections(stripReasoning(reply.text) ?? "", ["validator", "tests"]);
  const [validator, block] = [sections.code("validator"), sections.codeLines("tests")];
  if (!validator || !block) return { problem: "It lacks <validator> or <tests>." };
  const { calls, problem = "" } = await parseLiteralCalls(sandbox, block, challenge.entryPoint);
  const usable = calls.filter(({ json }) => json !== null);
  const passed = await checkStatements(
    sandbox,
    { program: challenge.reference ?? "" },
    usable.map(({ statement }) => statement),
  );
  const tests = usable.flatMap(({ json }, i) => (passed[i] ? (json ?? []) : []));
  if (usable.length < MIN_TESTS)
    return {
      problem: `Only ${usable.length} tests have literal arguments that JSON can hold. ${problem}`,
      code: block,
    };
  if (tests.length < (1 - MAX_FAILING_SHARE) * usable.length) {
    const first = usable[passed.indexOf(false)]?.statement ?? "";
    return {
      problem: `A solution from the statement fails many of the tests, such as: ${first}`,
      code: block,
    };
  }
  return buildRefuteItem(sandbox, challenge, { validator, tests });
}

export async function proceduralRefuteItem(
  state: State,
  random: Random,
  context: TaskContext,
): Promise<RefuteItem> {
  const used = await context.usedTitles();
  for (let draw = 0; draw < PROCEDURAL_DRAWS; draw++) {
    const challenge = generateChallenge(state, random, used);
    const { validator, cases } = proceduralChecks(challenge);
    const tests = cases.map(({ input }) => pythonLiteral([input]));
    const built = await context.memoize(challenge.id, (sandbox) =>
      buildRefuteItem(sandbox, challenge, { validator, tests }),
    );
    if (!("problem" in built)) return built;
  }
  throw new InvalidChallengeError(
    "no-item",
    "No procedural challenge at this state has a subtle mutant.",
  );
}

function proceduralChecks({ statement, id }: Challenge): {
  validator: string;
  cases: RecipeCase[];
} {
  const recipe = parseRecipeStatement(statement);
  if (recipe === undefined) return { validator: "", cases: [] };
  const { length, low, high } = inputBounds(recipe);
  const validator = [
    "import json, sys",
    "args = json.load(sys.stdin)",
    'assert len(args) == 1 and type(args[0]) is list, "the one argument is a list, as in [[3, 1]]"',
    "[numbers] = args",
    `assert len(numbers) <= ${length}, "give a list of up to ${length} numbers"`,
    `assert all(type(x) is int and ${low} <= x <= ${high} for x in numbers), "give integers from ${low} to ${high}"`,
  ].join("\n");
  // Bugs tend to show on numbers near 0 or near the recipe's parameters, and on repeated numbers.
  const random = randomStream("edges", id);
  const edges = [0, 1, ...recipe.steps.flatMap(({ k }) => [k - 1, k, k + 1])].filter(
    (x) => x >= low && x <= high,
  );
  const edgeInputs = Array.from({ length: 10 }, (_, i) =>
    Array.from({ length: 1 + i }, () => edges[randomInteger(random, 0, edges.length - 1)] ?? 0),
  );
  const cases = edgeInputs.map((input) => ({ input, output: applySteps(recipe.steps, input) }));
  return { validator, cases: [...recipeTestCases(recipe), ...cases] };
}

/** Rejects an item as too easy if a generator written without seeing the code refutes it. */
export async function rejectIfRandomInputsRefute(
  item: RefuteItem,
  limits: RandomSearchLimits,
  { ask, memoize }: TaskContext,
): Promise<void> {
  const script = (): string =>
    formatTags({ generator: "import random\nprint([[random.randint(0, 50) for _ in range(6)]])" });
  const reply = await ask(
    designerRole,
    renderPrompt(BLIND_GENERATOR_PROMPT, { problem: item.statement }),
    script,
  );
  const text = stripReasoning(reply.text) ?? "";
  const generator =
    new ReplySections(text, ["generator"]).code("generator") ??
    fencedTexts(text, false).at(-1) ??
    "";
  const { verdict } = await memoize(["blind", generator], (sandbox) =>
    searchAtRandom(sandbox, item, { generator }, limits),
  );
  if (verdict === "refuted")
    throw new InvalidChallengeError(
      "too-easy",
      "Random inputs break the wrong code, so blindFilter left it out.",
    );
}
