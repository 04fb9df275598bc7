/** The six strategies by which a model looks for a refuting input. */

import { followUp } from "../../agents/prompt.js";
import { stripReasoning } from "../../agents/replies/reasoning.js";
import { readActionName, ReplySections } from "../../agents/replies/section.js";
import { truncateMiddle } from "../../agents/roles/format.js";
import type { TranscriptStep } from "../../challenges/outcome.js";
import { cpp } from "../../languages/cpp/cpp.js";
import { findFencedBlocks } from "../../languages/fences.js";
import { fencedTexts } from "../../languages/python/code-blocks.js";
import { readsInput, writesOutput } from "../../languages/python/extract-script.js";
import { catchLaterRejection, type Message, type Reply } from "../../models/model.js";
import type { Sandbox } from "../../sandbox/sandbox.js";
import { runScriptOnce } from "../scripts.js";
import type { TaskContext } from "../task.js";
import { type RefuteItem, type Solution, usesCpp } from "./item.js";
import { judgeInputProgram, type RefutationResult } from "./judge.js";
import {
  AGENT_LIMITS,
  falsifierPrompt,
  formatRunReport,
  type RefutePromptKind,
} from "./prompts.js";
import { type RandomSearchLimits, searchAtRandom } from "./random-search.js";
import { buildOf, SOLUTION_SECONDS } from "./run-solution.js";

export const REFUTE_MODES = {
  "zero-shot": { promptKind: "direct", reference: false, demonstrations: false },
  "few-shot": { promptKind: "direct", reference: false, demonstrations: true },
  oracle: { promptKind: "direct", reference: true, demonstrations: false },
  agent: { promptKind: "agent", reference: false, demonstrations: false },
  "random-search": { promptKind: "search", reference: false, demonstrations: true },
  "random-search-oracle": { promptKind: "oracleSearch", reference: true, demonstrations: true },
} as const satisfies Record<string, RefuteMode>;

const SECTION_TAGS = ["action", "program", "printer", "generator", "brute_force"];

export interface RefuteMode {
  readonly promptKind: RefutePromptKind;
  readonly reference: boolean;
  readonly demonstrations: boolean;
}

export interface RefutationContext {
  readonly item: RefuteItem;
  readonly limits: RandomSearchLimits;
  readonly falsify: (messages: readonly Message[]) => Promise<Reply>;
  readonly memoize: TaskContext["memoize"];
  readonly transcript: TranscriptStep[];
}

export async function attemptRefutation(
  mode: RefuteMode,
  context: RefutationContext,
): Promise<RefutationResult> {
  const { item, limits, falsify, memoize, transcript } = context;
  const messages = falsifierPrompt(item, mode.promptKind, mode);
  if (mode.promptKind === "agent") return runAgent(messages, context);
  const reply = await falsify(messages);
  if (mode.promptKind === "direct") return submit(reply, context);

  const untagged = mode.promptKind === "oracleSearch" ? untaggedPrinter(reply) : undefined;
  const generator = sectionCode(reply, "generator") ?? untagged;
  const bruteForce =
    mode.promptKind === "search" ? sectionSolution(reply, "brute_force", item) : undefined;
  if (generator === undefined || (mode.promptKind === "search" && bruteForce === undefined))
    return recordAttempt(
      transcript,
      reply,
      undefined,
      malformed(reply, generator ? "brute_force" : "generator"),
    );
  if (bruteForce) transcript.push({ title: "Brute force", code: bruteForce.code });
  const judgement = await memoize([generator, bruteForce?.code], (sandbox) =>
    searchAtRandom(sandbox, item, { generator, bruteForce }, limits),
  );
  return recordAttempt(transcript, reply, generator, judgement);
}

async function submit(
  reply: Reply,
  { item, memoize, transcript }: RefutationContext,
): Promise<RefutationResult> {
  const printer = sectionCode(reply, "printer") ?? untaggedPrinter(reply);
  const judgement =
    printer === undefined
      ? malformed(reply, "printer")
      : await memoize(printer, (sandbox) => judgeInputProgram(sandbox, item, printer));
  return recordAttempt(transcript, reply, printer, judgement);
}

/**
 * Finds the input-printing program in a reply without tags: the only fenced block, or else the only
 * block that writes output and reads no input.
 */
function untaggedPrinter({ text, finish }: Reply): string | undefined {
  if (finish === "length") return undefined;
  const blocks = fencedTexts(stripReasoning(text) ?? "", false);
  const printers = blocks.filter(
    (code) => blocks.length === 1 || (writesOutput(code) && !readsInput(code)),
  );
  return printers.length === 1 ? printers[0] : undefined;
}

async function runAgent(
  opening: readonly Message[],
  context: RefutationContext,
): Promise<RefutationResult> {
  const { item, falsify, memoize, transcript } = context;
  let messages = opening;
  let [runs, submissions]: [number, number] = [AGENT_LIMITS.runs, AGENT_LIMITS.submissions];
  for (;;) {
    const reply = await catchLaterRejection(falsify(messages), messages === opening);
    if ("refusal" in reply) return { verdict: reply.refusal, message: reply.explanation };
    const text = stripReasoning(reply.text) ?? "";
    const wantsRun = readActionName(text) === "run";
    const program = sectionSolution(reply, "program", item);
    const printer = sectionCode(reply, "printer");
    if (wantsRun && runs > 0 && program && printer) {
      const left = --runs;
      const report = await memoize([program.code, printer], (sandbox) =>
        runExperiment(sandbox, program, printer, left),
      );
      const code = `${printer}\n# Its output is the input of:\n${program.code}`;
      transcript.push({ title: `Run ${AGENT_LIMITS.runs - left}`, code, text: report });
      messages = followUp(messages, text, report);
      continue;
    }
    const refusal = runs > 0 ? malformed(reply, program ? "printer" : "program") : NO_RUNS;
    const judgement = wantsRun
      ? recordAttempt(transcript, reply, undefined, refusal)
      : await submit(reply, context);
    if (/refuted$/.test(judgement.verdict) || --submissions === 0) return judgement;
    messages = followUp(
      messages,
      text,
      `${judgement.message}\n\nSubmissions left: ${submissions}. Runs left: ${runs}.`,
    );
  }
}

async function runExperiment(
  sandbox: Sandbox,
  program: Solution,
  printer: string,
  left: number,
): Promise<string> {
  const limits = { timeoutSeconds: SOLUTION_SECONDS };
  const printing = await runScriptOnce(sandbox, printer, "", limits);
  if (printing.status !== "passed")
    return formatRunReport("the printer failed", printing.message ?? "", left);
  const { status, value, message } = await runScriptOnce(
    sandbox,
    program.code,
    printing.value ?? "",
    { ...limits, build: buildOf(program) },
  );
  return formatRunReport(status, value ?? message ?? "", left);
}

function sectionsOf({ text }: Reply): ReplySections {
  return new ReplySections(stripReasoning(text) ?? "", SECTION_TAGS);
}

function sectionCode(reply: Reply, tag: string): string | undefined {
  return sectionsOf(reply).code(tag, reply.finish === "length");
}

/** Reads a section's program, which may be in C++ if one of the item's own programs is. */
function sectionSolution(reply: Reply, tag: string, item: RefuteItem): Solution | undefined {
  const code = sectionCode(reply, tag);
  if (usesCpp(item)) {
    // `sectionCode` skips a block that is tagged as C++.
    const blocks = findFencedBlocks(sectionsOf(reply).text(tag) ?? "", reply.finish === "length");
    const source = [blocks[0]?.code, code].find((each) => each && cpp.recognizes(each));
    if (source) return { code: source, language: "cpp" };
  }
  return code === undefined ? undefined : { code };
}

const NO_RUNS: RefutationResult = { verdict: "format_error", message: "No runs are left. Submit." };

function malformed({ finish }: Reply, tag: string): RefutationResult {
  const message = `The reply has no whole <${tag}> section.`;
  return finish === "length"
    ? { verdict: "truncated", message: `${message} It was cut off at the token limit.` }
    : { verdict: "format_error", message };
}

function recordAttempt(
  transcript: TranscriptStep[],
  reply: Reply,
  code: string | undefined,
  judgement: RefutationResult,
): RefutationResult {
  const { verdict, message, input, expected, actual } = judgement;
  const details = Object.entries({ Input: input, Expected: expected, Actual: actual }).flatMap(
    ([name, text]) => (text === undefined ? [] : `${name}: ${text.trimEnd()}`),
  );
  transcript.push({
    title: "Submission",
    text: code === undefined ? truncateMiddle(reply.text, 2000) : undefined,
    code,
    isAttempt: true,
    checks: [
      {
        name: verdict,
        status: verdict === "refuted" ? "passed" : "failed",
        message: [message, ...details].join("\n"),
      },
    ],
  });
  return judgement;
}
