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

const INPUTS = 40;
/** A designer that loses count by a few has still done its job. */
const FEWEST_INPUTS = 30;
const MOST_RAISING = 1 / 5;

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
      script: ({ random }) => asDesign(proceduralHiddenFunction(state, random, used)),
    },
    (reply) => vet(context.sandbox, reply, state),
  );
}

async function vet(
  sandbox: Sandbox,
  reply: Reply,
  state: State,
): Promise<HiddenFunction | DesignRejection> {
  const parts = new ReplySections(stripReasoning(reply.text) ?? "", [
    "title",
    "function",
    "inputs",
  ]);
  const [id, source, block] = [
    parts.value("title"),
    parts.code("function"),
    parts.codeLines("inputs"),
  ];
  if (!id || !source || !block) return { problem: "It lacks <title>, <function> or <inputs>." };
  const reject = (problem: string): DesignRejection => ({ problem, code: source });

  const { calls, problem = "" } = await parseLiteralCalls(sandbox, block, HIDDEN_FUNCTION_NAME);
  const inputs = [...new Set(calls.map(({ args }) => args))].slice(0, INPUTS);
  if (inputs.length < FEWEST_INPUTS)
    return reject(
      `It has ${inputs.length} different literal calls, and needs ${INPUTS}. ${problem}`,
    );
  const hidden = { source, entryPoint: HIDDEN_FUNCTION_NAME };
  const trial = await validateHiddenFunction(sandbox, hidden, inputs);
  if (!("usable" in trial)) return reject(`The function is of no use. ${trial.explanation}`);

  const returned = trial.usable.map(({ seen }) => seen).filter(({ kind }) => kind === "returned");
  if (returned.length < (1 - MOST_RAISING) * inputs.length)
    return reject("The function raises or runs too long on more than a fifth of the calls.");
  if (returned.every((seen) => callResultsAgree(seen, returned[0] ?? seen)))
    return reject("The function gives the same result for every call.");
  return withInputs(
    id,
    state,
    source,
    trial.usable.map(({ input }) => input),
  );
}

/** The function of a procedural challenge, without its statement. */
export function proceduralHiddenFunction(
  state: State,
  random: Random,
  used: readonly string[],
): HiddenFunction {
  for (;;) {
    const { title, statement } = generateChallenge(state, random, used);
    const recipe = parseRecipeStatement(statement) ?? { state, steps: [] };
    const { low, high } = inputBounds(recipe);
    const lists = Array.from({ length: 5 * INPUTS }, (_, i) =>
      Array.from({ length: 1 + (i % 8) }, () => randomInteger(random, low, high)),
    ).filter((list) => applySteps(recipe.steps, list) !== null);
    const inputs = [...new Set(lists.map(pythonLiteral))].slice(0, INPUTS);
    const results = new Set(
      lists.slice(0, INPUTS).map((list) => String(applySteps(recipe.steps, list))),
    );
    if (inputs.length === INPUTS && results.size > 1)
      return withInputs(
        title,
        state,
        writeRecipeProgram(recipe.steps).replace(PROCEDURAL_ENTRY_POINT, HIDDEN_FUNCTION_NAME),
        inputs,
      );
  }
}

function withInputs(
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

function asDesign({ id, source, examples, heldOut }: HiddenFunction): string {
  const calls = [...examples, ...heldOut].map((input) => `${HIDDEN_FUNCTION_NAME}(${input})`);
  return `<title>${id}</title>\n<function>\n${source}</function>\n<inputs>\n${calls.join("\n")}\n</inputs>`;
}
