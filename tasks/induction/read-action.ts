import { readProgram } from "../../agents/replies/read-code.js";
import { stripReasoning } from "../../agents/replies/reasoning.js";
import { readActionName } from "../../agents/replies/section.js";
import { fencedTexts } from "../../languages/python/code-blocks.js";
import { boundNames, isDefinition, topLevelStatements } from "../../languages/python/source.js";
import type { Reply } from "../../models/model.js";
import type { Sandbox } from "../../sandbox/sandbox.js";
import { parseLiteralCalls } from "../functions/call-function.js";

export type SynthesiserAction =
  | { readonly queries: readonly string[] }
  | { readonly program: string }
  | { readonly problem: string };

export async function readSynthesiserAction(
  sandbox: Sandbox,
  reply: Reply,
  entryPoint: string,
  observationsLeft: number,
): Promise<SynthesiserAction> {
  const text = stripReasoning(reply.text) ?? "";
  const cutOff = reply.finish === "length";
  const blocks = fencedTexts(text, cutOff);
  const action = readActionName(text) ?? (cutOff ? undefined : implied(blocks, entryPoint));
  const refuse = (problem: string): SynthesiserAction => ({
    problem: cutOff ? `It was cut off at the token limit. ${problem}` : problem,
  });
  if (action === "implement") {
    const reading = readProgram(reply, { entryPoint });
    return "code" in reading ? { program: reading.code } : refuse("It holds no whole program.");
  }
  if (action !== "query")
    return refuse("It has neither <action>query</action> nor <action>implement</action>.");

  const { calls, problem } = await parseLiteralCalls(sandbox, blocks.at(-1) ?? "", entryPoint);
  if (problem !== undefined) return refuse(problem);
  if (calls.length === 0) return refuse("It holds no fenced block of calls.");
  if (calls.length > observationsLeft)
    return refuse(`It asks for ${calls.length} observations, with ${observationsLeft} left.`);
  return { queries: calls.map(({ args }) => args) };
}

/** Without a marker, only a lone block says what is meant. Among several, one may be a draft. */
function implied([block, ...others]: readonly string[], entryPoint: string): string | undefined {
  if (block === undefined || others.length > 0) return undefined;
  const statements = topLevelStatements(block);
  if (statements.flatMap(boundNames).includes(entryPoint)) return "implement";
  return statements.some(isDefinition) ? undefined : "query";
}
