/** Runs a judge's three parts, each in processes of its own: reference, brute force and inputs. */

import { z } from "zod";
import type { Challenge } from "../../../challenges/challenge.js";
import { OUTPUT_COMPARISONS } from "../../../challenges/published-comparisons.js";
import { tryParseJson } from "../../../datasets/files/parse-document.js";
import { type CallOutcome, parseLastLine } from "../../../languages/calls/call-outcome.js";
import { isExternal } from "../../../languages/calls/call-program.js";
import { languageOf } from "../../../languages/languages.js";
import { joinPythonFiles } from "../../../languages/python/bundle.js";
import { pythonLiteral } from "../../../languages/python/literal.js";
import type { Sandbox } from "../../../sandbox/sandbox.js";
import { groupBy, zip } from "../../../support/collections.js";
import { InvalidChallengeError } from "../../result.js";
import { bundledPython, runScript } from "../../scripts.js";
import { type Callee, dataFilesFor } from "./run-calls.js";

export type JudgedChallenge = Challenge & Required<Pick<Challenge, "judge" | "reference">>;

export function hasJudge(challenge: Challenge): challenge is JudgedChallenge {
  return challenge.judge !== undefined && challenge.reference !== undefined;
}

/** Thrown when a judge fails one of its checks. `call` is the smallest call that shows it. */
export class FaultyJudgeError extends InvalidChallengeError {
  constructor(
    explanation: string,
    readonly call?: string,
  ) {
    super("faulty-judge", explanation);
  }
}

/** Two outcomes of a call on `input`. */
export interface OutcomePair {
  readonly input: string;
  readonly expected: CallOutcome;
  readonly got: CallOutcome;
}

const REQUEST_SECONDS = 20;
/** Keeps a request of many large values within the sandbox's memory. */
const REQUEST_CHARACTERS = 2 ** 24;

const answerSchema = z.object({ value: z.unknown().optional(), error: z.string().optional() });
const shownSchema = z.object({
  args: z.string(),
  values: z.array(z.string()),
  json: z.array(z.unknown()),
});

export class JudgeCode {
  private readonly statementWords: ReadonlySet<string>;
  private readonly jsonForms = new Map<string, string | null>();

  constructor(
    readonly challenge: JudgedChallenge,
    readonly sandbox: Sandbox,
    /** The run's time limit for one test, in seconds. */
    readonly timeout: number,
  ) {
    this.statementWords = new Set(challenge.statement.match(/\w+/g));
  }

  /** Returns the reference or the brute force, which are in Python. */
  callee(source: string): Callee {
    return { ...this.programCallee(source), language: undefined };
  }

  programCallee(source: string): Callee {
    const { entryPoint, prelude, language, className, stdio, packages } = this.challenge;
    const toJson: Callee["toJson"] = async (steps) => {
      const converted = await this.toJson(steps.flat());
      return steps.map((calls) => converted.splice(0, calls.length).map((json) => json ?? "[]"));
    };
    return { source, entryPoint, prelude, language, className, stdio, packages, toJson };
  }

  /** Returns each encoded value as JSON, or null if the challenge's language cannot hold it. */
  async toJson(values: readonly string[]): Promise<(string | null)[]> {
    const { integerBits = 0 } = languageOf(this.challenge).caller ?? {};
    const missing = [...new Set(values.filter((value) => !this.jsonForms.has(value)))];
    const requests = inRequests(missing, ({ length }) => 3 * length).map((group) => ({
      action: "to_json_texts",
      values: group,
      integer_bits: integerBits,
    }));
    const answers = requests.length > 0 ? await this.request(...requests) : [];
    for (const [value, json] of zip(missing, z.array(z.string().nullable()).parse(answers.flat())))
      this.jsonForms.set(value, json);
    return values.map((value) => this.jsonForms.get(value) ?? null);
  }

  /** Sends requests to `python/inputs.py`. Throws `FaultyJudgeError` if one fails. */
  async request(...requests: ({ action: string } & Record<string, unknown>)[]): Promise<unknown[]> {
    const shrinks = requests.some(({ action }) => action === "shrink");
    const script = bundledPython("coding/judge/python/inputs.py");
    const prelude = joinPythonFiles([
      ...dataFilesFor(this.challenge),
      ...(shrinks ? ["tasks/coding/judge/python/smaller.py"] : []),
      ...(isExternal(this.challenge) ? ["languages/calls/json_values.py"] : []),
    ]);
    const runs = await runScript(
      this.sandbox,
      `${script}\nmain(${pythonLiteral(this.challenge.judge.inputs)})`,
      requests.map((request) => JSON.stringify(request)),
      {
        prelude,
        timeoutSeconds: REQUEST_SECONDS,
        stopAtFirstFailure: true,
      },
    );
    return requests.map(({ kind }, i) => {
      const { value = "", message = "It gave no result." } = runs[i] ?? {};
      const answer = answerSchema.safeParse(parseLastLine(value)).data ?? { error: message };
      if (answer.error === undefined) return answer.value;
      const part = typeof kind === "string" ? `${kind}()` : "The code for the inputs";
      throw new FaultyJudgeError(`${part} failed. ${answer.error}`);
    });
  }

  /** Returns the exception that a call raised, if it is one that the statement names. */
  statedException(outcome: CallOutcome): string | undefined {
    if (outcome.kind !== "raised") return undefined;
    const isGeneral = (name: string): boolean => /^(?:(?:Base)?Exception|object)$/.test(name);
    return outcome.types.find(
      (name, i) => this.statementWords.has(name) && (i === 0 || !isGeneral(name)),
    );
  }

  /** Returns whether a call ended as the statement allows: with plain data or a named exception. */
  isAnswer(outcome: CallOutcome): boolean {
    return outcome.kind === "returned"
      ? !outcome.value.startsWith("?")
      : this.statedException(outcome) !== undefined;
  }

  /** Returns whether each `got` is right. Equal values need no sandbox, unless `always` is set. */
  async compare(pairs: readonly OutcomePair[], always = false): Promise<boolean[]> {
    const items: { index: number; input: string; expected: string; got: string }[] = [];
    const verdicts = pairs.map(({ input, expected, got }, index) => {
      if (expected.kind !== "returned")
        return got.kind === "raised" && got.types.includes(this.statedException(expected) ?? "");
      if (got.kind !== "returned") return false;
      if (always || !this.isSameValue(got.value, expected.value))
        items.push({ index, input, expected: expected.value, got: got.value });
      return true;
    });
    const groups = inRequests(
      items,
      ({ input, expected, got }) => input.length + expected.length + got.length,
    );
    if (groups.length === 0) return verdicts;
    const answers = await this.request(
      ...groups.map((each) => ({ action: "compare", items: each })),
    );
    const right = z.array(z.boolean()).parse(answers.flat());
    for (const [i, { index }] of items.entries()) verdicts[index] = right[i] ?? false;
    return verdicts;
  }

  private isSameValue(got: string, expected: string): boolean {
    if (got === expected || got === `=${this.jsonForms.get(expected) ?? ""}`) return true;
    const [printed, wanted] = [got, expected].map((value) =>
      this.challenge.stdio ? tryParseJson(value.slice(1)) : undefined,
    );
    return (
      typeof printed === "string" &&
      typeof wanted === "string" &&
      OUTPUT_COMPARISONS.tokens(wanted, printed)
    );
  }

  /** Returns the call and its outcomes as text. `json` has the arguments, then each outcome. */
  async show(
    input: string,
    outcomes: readonly CallOutcome[],
    asJson = false,
  ): Promise<{ call: string; results: string[]; json: unknown[] }> {
    const values = outcomes.map((outcome) =>
      outcome.kind === "returned" ? outcome.value : `?${describeNonValue(outcome)}`,
    );
    const [answer] = await this.request({ action: "show", input, values, as_json: asJson });
    const { args, values: results, json } = shownSchema.parse(answer);
    return { call: `${this.challenge.entryPoint}(${args})`, results, json };
  }
}

function inRequests<T>(items: readonly T[], sizeOf: (item: T) => number): T[][] {
  let size = 0;
  return groupBy(items, (item) => String(Math.floor((size += sizeOf(item)) / REQUEST_CHARACTERS)));
}

function describeNonValue(outcome: Exclude<CallOutcome, { kind: "returned" }>): string {
  if ("types" in outcome) return outcome.types[0] ?? "an exception";
  return { timeout: "a time-out", memory: "too much memory", crash: "a crash" }[outcome.kind];
}
