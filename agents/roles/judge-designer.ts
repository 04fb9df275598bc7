/** The designer's prompts for a challenge's judge, and the reader of their replies. */

import { fenceCode } from "../../languages/language.js";
import type { Message } from "../../models/model.js";
import { definePrompt, renderPrompt } from "../prompt.js";
import { challengeVariables, type PublicChallenge } from "./format.js";

const INPUTS_RULES = `The inputs section defines these functions, and nothing in it may call the solution:
- valid(*args): whether the arguments meet every constraint on sizes, values and structure. It need not check types. Where the statement says that some input raises an exception, that input is valid.
- small(rng): one random valid input, as a tuple of arguments, so (x,) if there is one. It is called a few hundred times, so keep sizes and values small enough for the brute force to answer each within about 10 ms. Vary the sizes, and often draw from very few values, so that ties, repeats and every rule of the statement come up. Each kind of result should be common.
- large(rng): one random valid input at the largest sizes, as a tuple. It is called six times, and both the time and the result are checked. Choose among shapes that make slow methods slow. It must take under two seconds and hold at most about 500,000 values.
- edge(): a list of up to 20 such tuples, for boundaries and special cases. Include extreme values even if the brute force cannot finish them.
- accept(args, got, expected): only if several results can be right. It returns whether got is one, where expected is known to be.
rng is a random.Random. Use no other source of chance.`;

const JUDGE_PROMPT = definePrompt("judge", {
  system: `You write the checks of a Python challenge: a brute force, and code that makes inputs. Someone else writes a fast solution, and the two are compared on your inputs.

The brute force has the function's name and parameters. It does just what the statement says, by the plainest method: simulate, or try everything. It may be exponential, since it is run only on small inputs, so use no clever idea. It raises the exceptions that the statement names, of which only the type is compared.

${INPUTS_RULES}

{{libraries}}. Each section runs on its own, so give each its own imports. Answer in this form, shown here for another challenge:

<brute>
def longest_quiet(levels, limit):
    spans = [levels[i:j] for i in range(len(levels)) for j in range(i + 1, len(levels) + 1)]
    return max((len(span) for span in spans if max(span) < limit), default=0)
</brute>
<inputs>
def valid(levels, limit):
    return len(levels) <= 100_000 and all(0 <= x <= 120 for x in [*levels, limit])

def small(rng):
    top = rng.choice([1, 3, 120])
    return ([rng.randint(0, top) for _ in range(rng.randint(0, 9))], rng.randint(0, top))

def large(rng):
    top = rng.choice([0, 60, 120])
    return ([rng.randint(0, top) for _ in range(100_000)], rng.choice([61, 120]))

def edge():
    return [([], 0), ([120], 120), ([0], 1)]
</inputs>`,
  user: "{{challenge}}\n\nWrite the brute force and the inputs for `{{entryPoint}}`.",
});

/** The examples are withheld, so that they are an independent check of the brute force. */
export function judgePrompt(problem: PublicChallenge): Message[] {
  return renderPrompt(JUDGE_PROMPT, challengeVariables({ ...problem, examples: [] }));
}

const JUDGE_REPAIR_PROMPT = definePrompt("judge.repair", {
  system: `You repair the checks of a Python challenge: a fast reference solution, a brute force, and code that makes inputs. The first two were written separately from the statement, and must agree.

First find the cause. If they disagree, work the input out by hand, from the statement's words alone.
- If the statement allows two readings or leaves something open, rewrite it so that it allows one. Give only the statement: the code will then be written anew.
- Otherwise correct the part that is wrong. Never make one solution copy the other's method.

${INPUTS_RULES}

End your answer with each part that you change, whole, in its tag: <statement>, <reference>, <brute> or <inputs>. Leave out the others.`,
  user: "{{challenge}}\n\n## Reference\n\n{{reference}}\n\n## Brute force\n\n{{brute}}\n\n## Inputs\n\n{{inputs}}\n\n## The fault\n\n{{fault}}",
});

/** A judge's code. A part that a reply lacked is undefined. */
export type JudgeParts = Partial<Record<"reference" | "brute" | "inputs", string>>;

export function judgeRepairPrompt(
  problem: PublicChallenge,
  parts: JudgeParts,
  fault: string,
): Message[] {
  const quoted = (code?: string): string => (code === undefined ? "(missing)" : fenceCode(code));
  return renderPrompt(JUDGE_REPAIR_PROMPT, {
    ...challengeVariables(problem),
    reference: quoted(parts.reference),
    brute: quoted(parts.brute),
    inputs: quoted(parts.inputs),
    fault,
  });
}
