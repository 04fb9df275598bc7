import { stripReasoning } from "../../agents/replies/reasoning.js";
import { ReplySections } from "../../agents/replies/section.js";
import { designPrompt } from "../../agents/roles/designer.js";
import type { TranscriptStep } from "../../challenges/outcome.js";
import { generateChallenge, parseRecipeStatement } from "../../challenges/procedural/generate.js";
import { PROCEDURAL_ENTRY_POINT, writeRecipeProgram } from "../../challenges/procedural/python.js";
import { applySteps, inputBounds } from "../../challenges/procedural/recipe.js";
import type { Concept } from "../../concepts/concept.js";
import type { State } from "../../concepts/state.js";
import { pythonLiteral } from "../../languages/python/literal.js";
import type { Reply } from "../../models/model.js";
import type { Sandbox } from "../../sandbox/sandbox.js";
import { type Random, randomInteger } from "../../support/random.js";
import { type DesignRejection, designUntilUsable } from "../design-loop.js";
import { callResultsAgree, parseLiteralCalls } from "../functions/call-function.js";
import type { TaskContext } from "../task.js";
import { HIDDEN_FUNCTION_DESIGN_PROMPT } from "./prompts.js";
import {
  HIDDEN_FUNCTION_NAME,
  type HiddenFunction,
  SHOWN_EXAMPLE_COUNT,
  validateHiddenFunction,
} from "./target.js";

const INPUT_COUNT = 40;
/** Lower than `INPUT_COUNT`, so that a designer that miscounts by a few is not rejected. */
const MIN_INPUTS = 30;
const MAX_FAILING_SHARE = 1 / 5;

export async function designHiddenFunction(
  state: State,
  concepts: readonly Concept[],
  context: TaskContext,
  transcript: TranscriptStep[],
): Promise<HiddenFunction> {
  const used = await context.usedTitles();
  return designUntilUsable<HiddenFunction>(
    context,
    transcript,
    {
      messages: designPrompt(state, concepts, used, HIDDEN_FUNCTION_DESIGN_PROMPT),
      script: ({ random }) => formatDesignReply(proceduralHiddenFunction(state, random, used)),
    },
    (reply) => validateDesign(context.sandbox, reply, state),
  );
}

async function validateDesign(
  sandbox: Sandbox,
  reply: Reply,
  state: State,
): Promise<HiddenFunction | DesignRejection> {
  const sections = new ReplySections(stripReasoning(reply.text) ?? "", [
    "title",
    "function",
    "inputs",
  ]);
  const [id, source, block] = [
    sections.value("title"),
    sections.code("function"),
    sections.codeLines("inputs"),
  ];
  if (!id || !source || !block) return { problem: "It lacks <title>, <function> or <inputs>." };
  const reject = (problem: string): DesignRejection => ({ problem, code: source });

  const { calls, problem = "" } = await parseLiteralCalls(sandbox, block, HIDDEN_FUNCTION_NAME);
  const inputs = [...new Set(calls.map(({ args }) => args))].slice(0, INPUT_COUNT);
  if (inputs.length < MIN_INPUTS)
    return reject(
      `It has ${inputs.length} different literal calls, and needs ${INPUT_COUNT}. ${problem}`,
    );
  const hidden = { source, entryPoint: HIDDEN_FUNCTION_NAME };
  const check = await validateHiddenFunction(sandbox, hidden, inputs);
  if (!("usable" in check)) return reject(`The function is of no use. ${check.explanation}`);

  const returned = check.usable
    .map(({ result }) => result)
    .filter(({ kind }) => kind === "returned");
  if (returned.length < (1 - MAX_FAILING_SHARE) * inputs.length)
    return reject("The function raises or runs too long on more than a fifth of the calls.");
  if (returned.every((seen) => callResultsAgree(seen, returned[0] ?? seen)))
    return reject("The function gives the same result for every call.");
  return toHiddenFunction(
    id,
    state,
    source,
    check.usable.map(({ input }) => input),
  );
}

/** Generates a procedural challenge and returns its function, without the statement. */
export function proceduralHiddenFunction(
  state: State,
  random: Random,
  used: readonly string[],
): HiddenFunction {
  for (;;) {
    const { title, statement } = generateChallenge(state, random, used);
    const recipe = parseRecipeStatement(statement) ?? { state, steps: [] };
    const { low, high } = inputBounds(recipe);
    const lists = Array.from({ length: 5 * INPUT_COUNT }, (_, i) =>
      Array.from({ length: 1 + (i % 8) }, () => randomInteger(random, low, high)),
    ).filter((list) => applySteps(recipe.steps, list) !== null);
    const inputs = [...new Set(lists.map(pythonLiteral))].slice(0, INPUT_COUNT);
    const results = new Set(
      lists.slice(0, INPUT_COUNT).map((list) => String(applySteps(recipe.steps, list))),
    );
    if (inputs.length === INPUT_COUNT && results.size > 1)
      return toHiddenFunction(
        title,
        state,
        writeRecipeProgram(recipe.steps).replace(PROCEDURAL_ENTRY_POINT, HIDDEN_FUNCTION_NAME),
        inputs,
      );
  }
}

function toHiddenFunction(
  id: string,
  state: State,
  source: string,
  inputs: readonly string[],
): HiddenFunction {
  return {
    id,
    concepts: [...state.concepts],
    difficulty: state.difficulty,
    source,
    entryPoint: HIDDEN_FUNCTION_NAME,
    examples: inputs.slice(0, SHOWN_EXAMPLE_COUNT),
    heldOut: inputs.slice(SHOWN_EXAMPLE_COUNT),
  };
}

function formatDesignReply({ id, source, examples, heldOut }: HiddenFunction): string {
  const calls = [...examples, ...heldOut].map((input) => `${HIDDEN_FUNCTION_NAME}(${input})`);
  return `<title>${id}</title>\n<function>\n${source}</function>\n<inputs>\n${calls.join("\n")}\n</inputs>`;
}
