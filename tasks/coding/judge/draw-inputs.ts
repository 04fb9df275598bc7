/** Draws a judge's inputs. They depend on the judge alone, so every program gets the same. */

import { z } from "zod";
import type { InputKind } from "../../../challenges/outcome.js";
import { range } from "../../../support/collections.js";
import { FaultyJudgeError, JudgeCode } from "./judge-code.js";

const SMALL_INPUTS = 300;
const LARGE_INPUTS = 6;
const MAX_EDGES = 100;
const TRIES_PER_INPUT = 5;
/** A domain may have few distinct inputs, so this counts repeats too. */
const MIN_VALID_SMALL_DRAWS = 100;
const MIN_DISTINCT_INPUTS = 4;

export interface DrawnInput {
  readonly kind: InputKind;
  /** The encoded arguments. */
  readonly input: string;
  /** For an example: its place among the challenge's examples, and its encoded stated result. */
  readonly example?: { readonly index: number; readonly stated: string };
}

const examplesSchema = z.array(z.object({ input: z.string(), stated: z.string() }).nullable());
const drawSchema = z.object({
  inputs: z.array(z.string()),
  validDraws: z.int(),
  dropped: z.string().nullable(),
});

/** Returns distinct inputs in judging order. Throws `FaultyJudgeError` if too few are valid. */
export async function drawInputs(
  code: JudgeCode,
): Promise<{ inputs: DrawnInput[]; hasAccept: boolean }> {
  const { examples, reference, entryPoint } = code.challenge;
  const draw = (kind: InputKind, seed: string, count: number): { action: string } =>
    Object.assign({ action: "draw" }, { kind, seed, count, tries: TRIES_PER_INPUT * count });
  const [hasAccept, parsed, ...answers] = await code.request(
    { action: "has_accept" },
    { action: "read_examples", examples, reference, entry_point: entryPoint },
    draw("edge", "edge", MAX_EDGES),
    draw("small", "small", SMALL_INPUTS),
    ...range(LARGE_INPUTS).map((i) => draw("large", `large ${i}`, 1)),
  );
  const [edge, small, ...large] = z.tuple([drawSchema, drawSchema], drawSchema).parse(answers);
  const tooFew = (name: string, reason?: string | null): FaultyJudgeError =>
    new FaultyJudgeError(`${name} gives too few valid inputs. ${reason ?? "They hardly vary."}`);
  if (small.validDraws < MIN_VALID_SMALL_DRAWS) throw tooFew("small()", small.dropped);
  if (large.every(({ inputs }) => inputs.length === 0)) throw tooFew("large()", large[0]?.dropped);

  const stated = examplesSchema
    .parse(parsed)
    .flatMap((each, index): DrawnInput[] =>
      each ? [{ kind: "example", input: each.input, example: { index, stated: each.stated } }] : [],
    );
  const seen = new Set(stated.map(({ input }) => input));
  const fresh = (kind: InputKind, { inputs }: z.infer<typeof drawSchema>): DrawnInput[] =>
    inputs
      .filter((input) => !seen.has(input))
      .map((input) => {
        seen.add(input);
        return { kind, input };
      });
  const inputs = [
    ...stated,
    ...fresh("edge", edge),
    ...fresh("small", small),
    ...large.flatMap((each) => fresh("large", each)),
  ];
  if (seen.size < MIN_DISTINCT_INPUTS) throw tooFew("small()", small.dropped);
  return { inputs, hasAccept: hasAccept === true };
}
