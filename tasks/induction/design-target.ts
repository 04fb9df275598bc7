import type { Reply } from "../../agents/models/model.js";
import { afterReasoning } from "../../agents/replies/reasoning.js";
import { Sections } from "../../agents/replies/section.js";
import { designPrompt } from "../../agents/roles/designer.js";
import type { Concept } from "../../concepts/concept.js";
import type { Step } from "../../concepts/outcome.js";
import { generateChallenge } from "../../concepts/procedural/generate-challenge.js";
import { ENTRY_POINT, writeProgram } from "../../concepts/procedural/python.js";
import { applySteps, inputBounds } from "../../concepts/procedural/recipe.js";
import { readStatement } from "../../concepts/procedural/statement.js";
import { pythonLiteral } from "../../concepts/python-literal.js";
import { type Random, randomInteger } from "../../concepts/random.js";
import type { State } from "../../concepts/state.js";
import type { Sandbox } from "../../sandbox/sandbox.js";
import { agree } from "../functions/observe.js";
import { readCalls } from "../functions/read-calls.js";
import { designUntilUsable, type Rejection } from "../redesign.js";
import type { TaskContext } from "../task.js";
import { TARGET_BRIEF } from "./prompts.js";
import { ANONYMOUS, SHOWN_EXAMPLES, type Target, tryTarget } from "./target.js";

const INPUTS = 40;
/** A designer that loses count by a few has still done its job. */
const FEWEST_INPUTS = 30;
const MOST_RAISING = 1 / 5;

export async function designTarget(
  state: State,
  concepts: readonly Concept[],
  context: TaskContext,
  transcript: Step[],
): Promise<Target> {
  const used = await context.usedTitles();
  return designUntilUsable<Target>(
    context,
    transcript,
    {
      messages: designPrompt(state, concepts, used, TARGET_BRIEF),
      script: ({ random }) => asDesign(proceduralTarget(state, random, used)),
    },
    (reply) => vet(context.sandbox, reply, state),
  );
}

async function vet(sandbox: Sandbox, reply: Reply, state: State): Promise<Target | Rejection> {
  const parts = new Sections(afterReasoning(reply.text) ?? "", ["title", "function", "inputs"]);
  const [id, source, block] = [
    parts.value("title"),
    parts.code("function"),
    parts.codeLines("inputs"),
  ];
  if (!id || !source || !block) return { problem: "It lacks <title>, <function> or <inputs>." };
  const reject = (problem: string): Rejection => ({ problem, code: source });

  const { calls, problem = "" } = await readCalls(sandbox, block, ANONYMOUS);
  const inputs = [...new Set(calls.map(({ args }) => args))].slice(0, INPUTS);
  if (inputs.length < FEWEST_INPUTS)
    return reject(
      `It has ${inputs.length} different literal calls, and needs ${INPUTS}. ${problem}`,
    );
  const hidden = { source, entryPoint: ANONYMOUS };
  const trial = await tryTarget(sandbox, hidden, inputs);
  if (!("usable" in trial)) return reject(`The function is of no use. ${trial.explanation}`);

  const returned = trial.usable.map(({ seen }) => seen).filter(({ kind }) => kind === "returned");
  if (returned.length < (1 - MOST_RAISING) * inputs.length)
    return reject("The function raises or runs too long on more than a fifth of the calls.");
  if (returned.every((seen) => agree(seen, returned[0] ?? seen)))
    return reject("The function gives the same result for every call.");
  return withInputs(
    id,
    state,
    source,
    trial.usable.map(({ input }) => input),
  );
}

/** The function of a procedural challenge, without its statement. */
export function proceduralTarget(state: State, random: Random, used: readonly string[]): Target {
  for (;;) {
    const { title, statement } = generateChallenge(state, random, used);
    const recipe = readStatement(statement) ?? { state, steps: [] };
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
        writeProgram(recipe.steps).replace(ENTRY_POINT, ANONYMOUS),
        inputs,
      );
  }
}

function withInputs(id: string, state: State, source: string, inputs: readonly string[]): Target {
  return {
    id,
    concepts: [...state.concepts],
    difficulty: state.difficulty,
    source,
    entryPoint: ANONYMOUS,
    examples: inputs.slice(0, SHOWN_EXAMPLES),
    heldOut: inputs.slice(SHOWN_EXAMPLES),
  };
}

function asDesign({ id, source, examples, heldOut }: Target): string {
  const calls = [...examples, ...heldOut].map((input) => `${ANONYMOUS}(${input})`);
  return `<title>${id}</title>\n<function>\n${source}</function>\n<inputs>\n${calls.join("\n")}\n</inputs>`;
}
