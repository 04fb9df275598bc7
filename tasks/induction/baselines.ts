/** What the two players without a model say, and the simulated models, which mix them. */

import { fenceCode } from "../../languages/language.js";
import { pythonLiteral } from "../../languages/python/literal.js";
import type { SimulatedReply } from "../../models/model.js";
import type { HiddenFunction, ObservedCall } from "./target.js";

const RIGHT_AT_ONCE = 0.7;

export function perfectSynthesiserReply({ source }: HiddenFunction): string {
  return implementing(source);
}

/** A table of all that it has been shown. It raises on anything else. */
export function memorisingSynthesiserReply(
  { entryPoint }: HiddenFunction,
  known: readonly ObservedCall[],
): string {
  const table = known.flatMap(({ input, seen }) =>
    seen.kind === "returned" ? [[input, seen.shown]] : [],
  );
  return implementing(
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

/** It may query once. Then it submits the target if it is able to, and else its memory. */
export function simulatedSynthesiser(
  target: HiddenFunction,
  known: readonly ObservedCall[],
  isFirstTurn: boolean,
): SimulatedReply {
  return ({ isAble, random }) => {
    if (isFirstTurn && random() < 0.5) {
      const inputs = [...target.heldOut, ...target.examples].slice(0, 3);
      const calls = inputs.map((input) => `${target.entryPoint}(${input})`);
      return `<action>query</action>\n${fenceCode(calls.join("\n"))}`;
    }
    const isRight = isAble(target, target.source) && (!isFirstTurn || random() < RIGHT_AT_ONCE);
    return isRight ? perfectSynthesiserReply(target) : memorisingSynthesiserReply(target, known);
  };
}

function implementing(program: string): string {
  return `<action>implement</action>\n${fenceCode(program)}`;
}
