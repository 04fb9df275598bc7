import { definePrompt, renderPrompt } from "../../agents/prompt.js";
import { defineDesignPrompt } from "../../agents/roles/designer.js";
import { truncateMiddle } from "../../agents/roles/format.js";
import { fenceCode } from "../../languages/language.js";
import type { Message } from "../../models/model.js";
import type { CallResult, CallSyntax } from "../functions/call-function.js";
import type { Counterexample } from "./oracle.js";
import type { ObservedCall } from "./target.js";

const MAX_INPUT_LENGTH = 1000;

export interface RemainingBudget {
  readonly observations: number;
  readonly checks: number;
}

const SYNTHESISER_PROMPT = definePrompt("induction.synthesiser", {
  system: `You reconstruct a hidden Python function from what it returns. There is no description.

Your function must agree with it on every valid input, not only on those that you have seen. That comes first; using few observations and checks comes second. Examples rarely pin a function down, so probe the cases where your guesses would differ before you implement.

You cannot run code. In each turn, reason as you like, and then take one action: a marker and one fenced block.

To query, give one call on each line, with {{arguments}}. Each call costs one observation. A batch larger than what is left is refused whole.

<action>query</action>
\`\`\`python
{{name}}([3, 1], "x")
\`\`\`

To implement, give a whole program that needs only the standard library. It costs one check, in which it is compared with the hidden function on many inputs. If they differ you are shown one such input, unless that was your last check. Any exception counts as equal to any other.

<action>implement</action>
\`\`\`python
def {{name}}(items, label):
    ...
\`\`\``,
  user: "The function is named `{{name}}`.\n\n{{examples}}\n\n{{budget}}",
});

export function synthesiserPrompt(
  name: string,
  examples: readonly ObservedCall[],
  left: RemainingBudget,
  { expressions }: CallSyntax,
): Message[] {
  return renderPrompt(SYNTHESISER_PROMPT, {
    name,
    arguments: expressions
      ? "positional arguments that are literals or expressions, such as list(range(100))"
      : "literal positional arguments",
    examples: formatObservations(name, examples),
    budget: formatRemainingBudget(left),
  });
}

export function formatObservations(name: string, observations: readonly ObservedCall[]): string {
  return observations
    .map(({ input, result }) => `${formatCall(name, input)} -> ${formatResult(result)}`)
    .join("\n");
}

export function formatCounterexample(
  name: string,
  { input, result, actual }: Counterexample,
): string {
  if (actual.kind === "unloadable") return `Your program cannot be loaded. ${actual.shown}`;
  const yours = actual.kind === "raised" ? `Error (${actual.shown})` : formatResult(actual);
  return `Your function differs on ${formatCall(name, input)}\nExpected: ${formatResult(result)}\nYours: ${yours}`;
}

export function formatRemainingBudget({ observations, checks }: RemainingBudget): string {
  const budgets = `Observations left: ${observations}. Checks left: ${checks}.`;
  return `${budgets} ${observations > 0 ? "Query or implement." : "Implement the function now."}`;
}

/** Formats a result. Hides an exception's name and message, which could reveal the source. */
function formatResult({ kind, shown }: CallResult): string {
  return kind === "returned" ? shown : kind === "raised" ? "Error" : "Timeout";
}

function formatCall(name: string, input: string): string {
  return `${name}(${truncateMiddle(input, MAX_INPUT_LENGTH).replace("\n[...]\n", " [...] ")})`;
}

const ADVERSARY_PROMPT = definePrompt("induction.adversary", {
  system:
    "You are given two Python functions that may differ. Propose ten valid inputs on which they are " +
    "likely to return different results. Answer with one fenced block that has one call on each " +
    "line, with literal positional arguments.",
  user: "First:\n\n{{target}}\n\nSecond:\n\n{{candidate}}\n\nA valid call: {{example}}",
});

export function adversaryPrompt(target: string, candidate: string, example: string): Message[] {
  return renderPrompt(ADVERSARY_PROMPT, {
    target: fenceCode(target),
    candidate: fenceCode(candidate),
    example: truncateMiddle(example, MAX_INPUT_LENGTH),
  });
}

export const HIDDEN_FUNCTION_DESIGN_PROMPT = defineDesignPrompt(
  "induction.designer",
  `You design hidden functions for a test of inductive reasoning. A programmer will see only some calls with their results, may make a few more, and must then rewrite the function.

- Write one pure, deterministic Python function named solution. It needs only the standard library, and does no input or output.
- Its arguments and result are plain values. It ends at once on small inputs.
- Its behaviour must really involve every concept that is listed, and be discoverable from well-chosen calls: no magic values, and no arbitrary tables.
- Give 40 different valid calls, one on each line, with literal positional arguments. The first ten are shown, so let them be varied. Put edge cases among the rest.

Answer in exactly this form:

<title>A few words</title>
<function>
def solution(words):
    return sorted(words, key=len)
</function>
<inputs>
solution(["pear", "fig"])
solution([])
</inputs>`,
);
