import { createHash } from "node:crypto";
import type { Challenge } from "../challenge.js";
import { pythonLiteral } from "../python-literal.js";
import type { Random } from "../random.js";
import type { State } from "../state.js";
import { ENTRY_POINT, SIGNATURE, writeCall, writeProgram, writeSuite } from "./python.js";
import { drawRecipe, exampleCases, fingerprint, type Recipe, testCases } from "./recipe.js";
import { writeStatement } from "./statement.js";

const DRAWS_BEFORE_LENGTHENING = 50;

/**
 * A statement names its state, and a title is a digest of the statement. So a title that is new
 * at this state means a statement that is new in the run.
 */
export function generateChallenge(
  state: State,
  random: Random,
  usedTitles: readonly string[],
): Challenge {
  for (let draw = 0; ; draw++) {
    const recipe = drawRecipe(state, random, Math.floor(draw / DRAWS_BEFORE_LENGTHENING));
    const title = titleOf(recipe);
    const examples = exampleCases(recipe);
    if (usedTitles.includes(title) || examples.length < 2) continue;
    return {
      id: title,
      title,
      statement: writeStatement(recipe),
      entryPoint: ENTRY_POINT,
      signature: SIGNATURE,
      examples: examples.map(({ input, output }) => ({
        call: writeCall(input),
        expected: pythonLiteral(output),
      })),
      concepts: [...state.concepts],
      difficulty: state.difficulty,
      tests: writeSuite(testCases(recipe)),
      reference: writeProgram(recipe.steps),
    };
  }
}

function titleOf(recipe: Recipe): string {
  const words = (recipe.steps[0]?.kind.name ?? "").replaceAll("_", " ");
  const digest = createHash("sha256").update(fingerprint(recipe)).digest("hex").slice(0, 8);
  return `${words.charAt(0).toUpperCase()}${words.slice(1)} ${digest}`;
}
