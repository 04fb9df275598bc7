/** Items that are made at a state: by the designer, or procedurally. */

import type { Reply } from "../../agents/models/model.js";
import { fencedTexts } from "../../agents/replies/code-blocks.js";
import { afterReasoning } from "../../agents/replies/reasoning.js";
import { Sections } from "../../agents/replies/section.js";
import { designer } from "../../agents/roles/designer.js";
import { quoteProblem, tagged } from "../../agents/roles/quote.js";
import { whichHold } from "../../agents/strategies/statements.js";
import type { Challenge } from "../../concepts/challenge.js";
import type { Concept } from "../../concepts/concept.js";
import type { Step } from "../../concepts/outcome.js";
import { generateChallenge } from "../../concepts/procedural/generate-challenge.js";
import { writeCall } from "../../concepts/procedural/python.js";
import { applySteps, type Case, inputBounds, testCases } from "../../concepts/procedural/recipe.js";
import { readStatement } from "../../concepts/procedural/statement.js";
import { pythonLiteral } from "../../concepts/python-literal.js";
import { type Random, randomInteger, randomStream } from "../../concepts/random.js";
import type { State } from "../../concepts/state.js";
import type { Sandbox } from "../../sandbox/sandbox.js";
import { designChallenge } from "../coding/design-challenge.js";
import { readCalls } from "../functions/read-calls.js";
import { designUntilUsable, type Rejection } from "../redesign.js";
import type { TaskContext } from "../task.js";
import { Unjudgeable } from "../unjudgeable.js";
import { buildItem } from "./build-item.js";
import type { Flawed } from "./item.js";
import { blindPrompt, checksPrompt } from "./prompts.js";
import { searchAtRandom, type SearchLimits } from "./random-search.js";

const FEWEST_TESTS = 5;
/** A test that the reference fails is dropped. Past this share, it is the reference that is in doubt. */
const MOST_DISPUTED = 1 / 3;
const PROCEDURAL_DRAWS = 20;

export async function designItem(
  state: State,
  concepts: readonly Concept[],
  context: TaskContext,
  transcript: Step[],
): Promise<Flawed> {
  const challenge = await designChallenge(
    state,
    { concepts, audit: true, jsonOnly: true },
    context,
    transcript,
  );
  context.claimTitle(challenge.title);
  const script = (): string => {
    const { validator, cases } = proceduralChecks(challenge);
    const tests = cases.flatMap(({ input, output }) =>
      output ? `assert ${writeCall(input)} == ${pythonLiteral(output)}` : [],
    );
    return tagged({ validator, tests: tests.join("\n") });
  };
  const messages = checksPrompt(quoteProblem(challenge), challenge.entryPoint);
  return designUntilUsable<Flawed>(context, transcript, { messages, script }, (reply) =>
    context.conclude(reply.text, (sandbox) => vet(sandbox, challenge, reply)),
  );
}

async function vet(
  sandbox: Sandbox,
  challenge: Challenge,
  reply: Reply,
): Promise<Flawed | Rejection> {
  const parts = new Sections(afterReasoning(reply.text) ?? "", ["validator", "tests"]);
  const [validator, block] = [parts.code("validator"), parts.codeLines("tests")];
  if (!validator || !block) return { problem: "It lacks <validator> or <tests>." };
  const { calls, problem = "" } = await readCalls(sandbox, block, challenge.entryPoint);
  const usable = calls.filter(({ json }) => json !== null);
  const holds = await whichHold(
    sandbox,
    { program: challenge.reference ?? "" },
    usable.map(({ statement }) => statement),
  );
  const tests = usable.flatMap(({ json }, i) => (holds[i] ? (json ?? []) : []));
  if (usable.length < FEWEST_TESTS)
    return {
      problem: `Only ${usable.length} tests have literal arguments that JSON can hold. ${problem}`,
      code: block,
    };
  if (tests.length < (1 - MOST_DISPUTED) * usable.length) {
    const first = usable[holds.indexOf(false)]?.statement ?? "";
    return {
      problem: `A solution from the statement fails many of the tests, such as: ${first}`,
      code: block,
    };
  }
  return buildItem(sandbox, challenge, { validator, tests });
}

export async function proceduralItem(
  state: State,
  random: Random,
  context: TaskContext,
): Promise<Flawed> {
  const used = await context.usedTitles();
  for (let draw = 0; draw < PROCEDURAL_DRAWS; draw++) {
    const challenge = generateChallenge(state, random, used);
    const { validator, cases } = proceduralChecks(challenge);
    const tests = cases.map(({ input }) => pythonLiteral([input]));
    const built = await context.conclude(challenge.id, (sandbox) =>
      buildItem(sandbox, challenge, { validator, tests }),
    );
    if (!("problem" in built)) return built;
  }
  throw new Unjudgeable("no-item", "No procedural challenge at this state has a subtle mutant.");
}

function proceduralChecks({ statement, id }: Challenge): { validator: string; cases: Case[] } {
  const recipe = readStatement(statement);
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
  // Numbers near 0 and near the parameters, often equal, are where a slip shows.
  const random = randomStream("edges", id);
  const edges = [0, 1, ...recipe.steps.flatMap(({ k }) => [k - 1, k, k + 1])].filter(
    (x) => x >= low && x <= high,
  );
  const more = Array.from({ length: 10 }, (_, i) =>
    Array.from({ length: 1 + i }, () => edges[randomInteger(random, 0, edges.length - 1)] ?? 0),
  );
  const cases = more.map((input) => ({ input, output: applySteps(recipe.steps, input) }));
  return { validator, cases: [...testCases(recipe), ...cases] };
}

/** Throws if a generator that was written without seeing the code breaks it: too easy an item. */
export async function filterBlindly(
  item: Flawed,
  limits: SearchLimits,
  { ask, conclude }: TaskContext,
): Promise<void> {
  const script = (): string =>
    tagged({ generator: "import random\nprint([[random.randint(0, 50) for _ in range(6)]])" });
  const reply = await ask(designer, blindPrompt(item.statement), script);
  const said = afterReasoning(reply.text) ?? "";
  const generator =
    new Sections(said, ["generator"]).code("generator") ?? fencedTexts(said, false).at(-1) ?? "";
  const { verdict } = await conclude(["blind", generator], (sandbox) =>
    searchAtRandom(sandbox, item, { generator }, limits),
  );
  if (verdict === "refuted")
    throw new Unjudgeable(
      "too-easy",
      "Random inputs break the wrong code, so blindFilter left it out.",
    );
}
