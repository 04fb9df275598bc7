/** Compares the programs that we read in recorded replies with those that the publishers extracted. */

import { readProgram } from "../../agents/replies/read-code.js";
import type { Sandbox } from "../../sandbox/sandbox.js";
import { zip } from "../../support/collections.js";
import { runScript } from "../../tasks/scripts.js";
import type { RecordedReply } from "./published.js";

const PARSE_BOTH = `
import ast, json, sys
ours, theirs = json.load(sys.stdin)
def tree(source):
    try:
        return [ast.dump(node) for node in ast.parse(source).body]
    except SyntaxError:
        return None
print(json.dumps([tree(ours), tree(theirs)]), end="")`;

export type Reading = "same" | "fewer statements" | "only ours" | "neither" | "different";

/** Two programs are the same if their syntax trees are. Neither is run. */
export async function compareReadings(sandbox: Sandbox, replies: readonly RecordedReply[]) {
  const pairs = replies.map(
    ({ output_list: [text], code_list: [theirs], starter_code: starter }) => {
      const entryPoint = /^ +def (\w+)\(self/m.exec(starter)?.[1];
      const target = entryPoint
        ? { entryPoint, className: "Solution" }
        : { entryPoint: "run", stdio: true };
      const found = readProgram({ text, finish: "stop" }, target);
      return ["code" in found ? found.code : "", theirs] as const;
    },
  );
  const runs = await runScript(
    sandbox,
    PARSE_BOTH,
    pairs.map((pair) => JSON.stringify(pair)),
    {},
  );
  return zip(replies, zip(pairs, runs)).map(([reply, [[ours], { value }]]) => {
    const [a, b] = JSON.parse(value!) as (string[] | null)[];
    const isEmpty = (tree?: string[] | null) => !tree?.length;
    let reading: Reading = "different";
    if (isEmpty(b)) reading = isEmpty(a) ? "neither" : "only ours";
    else if (String(a) === String(b)) reading = "same";
    else if (a?.length && a.every((node) => b!.includes(node))) reading = "fewer statements";
    return { reply, ours, reading };
  });
}
