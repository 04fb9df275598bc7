/** Replies of the two model-free baselines, and of simulated models, which mix the two. */

import { fenceCode } from "../../languages/language.js";
import { pythonLiteral } from "../../languages/python/literal.js";
import type { ReplySimulator } from "../../models/model.js";
import type { HiddenFunction, ObservedCall } from "./target.js";

const FIRST_TRY_RATE = 0.7;

export function perfectSynthesiserReply({ source }: HiddenFunction): string {
  return implementReply(source);
}

/** Submits a lookup table of the calls seen so far, which raises on any other input. */
export function memorisingSynthesiserReply(
  { entryPoint }: HiddenFunction,
  known: readonly ObservedCall[],
): string {
  const table = known.flatMap(({ input, result }) =>
    result.kind === "returned" ? [[input, result.shown]] : [],
  );
  return implementReply(
    [
      "from ast import literal_eval",
      "",
      `def ${entryPoint}(*args):`,
      `    for given, result in ${pythonLiteral(table)}:`,
      '        if repr(literal_eval(f"[{given}]")) == repr(list(args)):',
      "            return literal_eval(result)",
      "    raise LookupError",
    ].join("\n"),
  );
}

/**
 * Simulates a model that may query on its first turn. It then submits the target's source if it is
 * able enough, or else a lookup table of the known calls.
 */
export function simulatedSynthesiser(
  target: HiddenFunction,
  known: readonly ObservedCall[],
  isFirstTurn: boolean,
): ReplySimulator {
  return ({ isAble, random }) => {
    if (isFirstTurn && random() < 0.5) {
      const inputs = [...target.heldOut, ...target.examples].slice(0, 3);
      const calls = inputs.map((input) => `${target.entryPoint}(${input})`);
      return `<action>query</action>\n${fenceCode(calls.join("\n"))}`;
    }
    const isRight = isAble(target, target.source) && (!isFirstTurn || random() < FIRST_TRY_RATE);
    return isRight ? perfectSynthesiserReply(target) : memorisingSynthesiserReply(target, known);
  };
}

function implementReply(program: string): string {
  return `<action>implement</action>\n${fenceCode(program)}`;
}
