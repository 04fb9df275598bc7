/** The six ways to look for an input. */

import { unlessRefused } from "../../agents/models/model-error.js";
import type { Message, Reply } from "../../agents/models/model.js";
import { fencedTexts } from "../../agents/replies/code-blocks.js";
import { reads, writes } from "../../agents/replies/read-script.js";
import { afterReasoning } from "../../agents/replies/reasoning.js";
import { actionOf, Sections } from "../../agents/replies/section.js";
import { shorten } from "../../agents/roles/quote.js";
import { followUp } from "../../agents/roles/role.js";
import type { Step } from "../../concepts/outcome.js";
import type { Sandbox } from "../../sandbox/sandbox.js";
import { runOnce } from "../python.js";
import type { TaskContext } from "../task.js";
import { SOLUTION_SECONDS } from "./behave.js";
import type { Flawed } from "./item.js";
import { type Judgement, judgePrinter } from "./judge.js";
import { AGENT, falsifierPrompt, type Form, runReport } from "./prompts.js";
import { searchAtRandom, type SearchLimits } from "./random-search.js";

export const MODES = {
  "zero-shot": { form: "direct", reference: false, demonstrations: false },
  "few-shot": { form: "direct", reference: false, demonstrations: true },
  oracle: { form: "direct", reference: true, demonstrations: false },
  agent: { form: "agent", reference: false, demonstrations: false },
  "random-search": { form: "search", reference: false, demonstrations: true },
  "random-search-oracle": { form: "oracleSearch", reference: true, demonstrations: true },
} as const satisfies Record<string, Mode>;

const PARTS = ["action", "program", "printer", "generator", "brute_force"];

export interface Mode {
  readonly form: Form;
  readonly reference: boolean;
  readonly demonstrations: boolean;
}

export interface Attempt {
  readonly item: Flawed;
  readonly limits: SearchLimits;
  readonly falsify: (messages: readonly Message[]) => Promise<Reply>;
  readonly conclude: TaskContext["conclude"];
  readonly transcript: Step[];
}

export async function attemptRefutation(mode: Mode, attempt: Attempt): Promise<Judgement> {
  const { item, limits, falsify, conclude, transcript } = attempt;
  const messages = falsifierPrompt(item, mode.form, mode);
  if (mode.form === "agent") return actAsAgent(messages, attempt);
  const reply = await falsify(messages);
  if (mode.form === "direct") return submit(reply, attempt);

  const lone = mode.form === "oracleSearch" ? untaggedPrinter(reply) : undefined;
  const generator = codeIn(reply, "generator") ?? lone;
  const bruteForce = mode.form === "search" ? codeIn(reply, "brute_force") : undefined;
  if (generator === undefined || (mode.form === "search" && bruteForce === undefined))
    return recorded(
      transcript,
      reply,
      undefined,
      malformed(reply, generator ? "brute_force" : "generator"),
    );
  if (bruteForce) transcript.push({ title: "Brute force", code: bruteForce });
  const judgement = await conclude([generator, bruteForce], (sandbox) =>
    searchAtRandom(sandbox, item, { generator, bruteForce }, limits),
  );
  return recorded(transcript, reply, generator, judgement);
}

async function submit(reply: Reply, { item, conclude, transcript }: Attempt): Promise<Judgement> {
  const printer = codeIn(reply, "printer") ?? untaggedPrinter(reply);
  const judgement =
    printer === undefined
      ? malformed(reply, "printer")
      : await conclude(printer, (sandbox) => judgePrinter(sandbox, item, printer));
  return recorded(transcript, reply, printer, judgement);
}

/** A lone fenced block can only be meant as the printer, as can the one that prints and reads nothing. */
function untaggedPrinter({ text, finish }: Reply): string | undefined {
  if (finish === "length") return undefined;
  const blocks = fencedTexts(afterReasoning(text) ?? "", false);
  const printers = blocks.filter((code) => blocks.length === 1 || (writes(code) && !reads(code)));
  return printers.length === 1 ? printers[0] : undefined;
}

async function actAsAgent(opening: readonly Message[], attempt: Attempt): Promise<Judgement> {
  const { falsify, conclude, transcript } = attempt;
  let messages = opening;
  let [runs, submissions]: [number, number] = [AGENT.runs, AGENT.submissions];
  for (;;) {
    const reply = await unlessRefused(falsify(messages), messages === opening);
    if ("refusal" in reply) return { verdict: reply.refusal, message: reply.explanation };
    const said = afterReasoning(reply.text) ?? "";
    const wantsRun = actionOf(said) === "run";
    const [program, printer] = [codeIn(reply, "program"), codeIn(reply, "printer")];
    if (wantsRun && runs > 0 && program && printer) {
      const left = --runs;
      const report = await conclude([program, printer], (sandbox) =>
        experiment(sandbox, program, printer, left),
      );
      const code = `${printer}\n# Its output is the input of:\n${program}`;
      transcript.push({ title: `Run ${AGENT.runs - left}`, code, text: report });
      messages = followUp(messages, said, report);
      continue;
    }
    const refusal = runs > 0 ? malformed(reply, program ? "printer" : "program") : NO_RUNS;
    const judgement = wantsRun
      ? recorded(transcript, reply, undefined, refusal)
      : await submit(reply, attempt);
    if (/refuted$/.test(judgement.verdict) || --submissions === 0) return judgement;
    messages = followUp(
      messages,
      said,
      `${judgement.message}\n\nSubmissions left: ${submissions}. Runs left: ${runs}.`,
    );
  }
}

async function experiment(
  sandbox: Sandbox,
  program: string,
  printer: string,
  left: number,
): Promise<string> {
  const limits = { timeoutSeconds: SOLUTION_SECONDS };
  const printing = await runOnce(sandbox, printer, "", limits);
  if (printing.status !== "passed")
    return runReport("the printer failed", printing.message ?? "", left);
  const { status, value, message } = await runOnce(sandbox, program, printing.value ?? "", limits);
  return runReport(status, value ?? message ?? "", left);
}

function codeIn({ text, finish }: Reply, tag: string): string | undefined {
  return new Sections(afterReasoning(text) ?? "", PARTS).code(tag, finish === "length");
}

const NO_RUNS: Judgement = { verdict: "format_error", message: "No runs are left. Submit." };

function malformed({ finish }: Reply, tag: string): Judgement {
  const message = `The reply has no whole <${tag}> section.`;
  return finish === "length"
    ? { verdict: "truncated", message: `${message} It was cut off at the token limit.` }
    : { verdict: "format_error", message };
}

function recorded(
  transcript: Step[],
  reply: Reply,
  code: string | undefined,
  judgement: Judgement,
): Judgement {
  const { verdict, message, input, expected, actual } = judgement;
  const facts = Object.entries({ Input: input, Expected: expected, Actual: actual }).flatMap(
    ([name, text]) => (text === undefined ? [] : `${name}: ${text.trimEnd()}`),
  );
  transcript.push({
    title: "Submission",
    text: code === undefined ? shorten(reply.text, 2000) : undefined,
    code,
    isAttempt: true,
    checks: [
      {
        name: verdict,
        status: verdict === "refuted" ? "passed" : "failed",
        message: [message, ...facts].join("\n"),
      },
    ],
  });
  return judgement;
}
