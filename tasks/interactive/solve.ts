import { followUp, renderPrompt } from "../../agents/prompt.js";
import { readScript } from "../../agents/replies/read-code.js";
import { truncateMiddle } from "../../agents/roles/format.js";
import type { TranscriptStep } from "../../challenges/outcome.js";
import { fenceCode } from "../../languages/language.js";
import { languageOf } from "../../languages/languages.js";
import { catchLaterRejection, type Message, type Reply } from "../../models/model.js";
import { mean } from "../../stats/moments.js";
import { getOrCreate } from "../../support/collections.js";
import { drawSamples, resultFromSamples, type TaskResult } from "../result.js";
import type { TaskContext } from "../task.js";
import {
  INTERACTION_FAILURES,
  type InteractionResult,
  judgeInteractiveProgram,
  PROTOCOL_FAILURES,
} from "./judge.js";
import type { InteractiveProblem } from "./problem.js";
import { INTERACTIVE_RETRY_PROMPT, interactiveSolverPrompt } from "./prompts.js";

export interface SolvePlan {
  readonly strategy: string;
  readonly samples: number;
  /** Most attempts per sample. Above 1, the program is revised after each failure. */
  readonly rounds: number;
  /** Absent means Python. */
  readonly language?: string;
  readonly trustJudge: boolean;
}

/** The rounds of `refine`, besides the last, after which the paper counts the failures. */
const EARLY_ROUNDS = [1, 3];

export async function solveInteractiveProblem(
  problem: InteractiveProblem,
  { strategy, samples, rounds, language, trustJudge }: SolvePlan,
  askSolver: (messages: readonly Message[]) => Promise<Reply>,
  memoize: TaskContext["memoize"],
  transcript: TranscriptStep[],
): Promise<TaskResult> {
  transcript.push({ title: `Problem: ${problem.id}`, text: problem.statement });
  const judged = new Map<string, Promise<InteractionResult>>();
  const judge = (program: string): Promise<InteractionResult> =>
    getOrCreate(judged, program, () =>
      memoize([problem.id, program], (sandbox) =>
        judgeInteractiveProgram(sandbox, problem, program, language, trustJudge),
      ),
    );

  const refusals: string[] = [];
  const runs = await drawSamples(samples, async (sample) => {
    const run: InteractionResult[] = [];
    const title = (round: number): string =>
      `Program ${sample + 1}${round > 0 ? `, round ${round + 1}` : ""}`;
    let messages = interactiveSolverPrompt(problem, strategy, language);
    while (run.length < rounds && run.at(-1)?.verdict !== "OK") {
      const reply = await catchLaterRejection(askSolver(messages), run.length === 0);
      if ("refusal" in reply) {
        transcript.push({ title: title(run.length), text: reply.explanation });
        refusals.push(reply.refusal);
        break;
      }
      const parsed = readScript(reply, languageOf({ language }));
      const code = "code" in parsed ? parsed.code : undefined;
      const judgement = code === undefined ? noProgram(reply) : await judge(code);
      const { verdict, message } = judgement;
      transcript.push({
        title: title(run.length),
        code,
        isAttempt: true,
        revises: run.length > 0 ? title(run.length - 1) : undefined,
        checks: [{ name: verdict, status: verdict === "OK" ? "passed" : "failed", message }],
      });
      run.push(judgement);
      messages = followUp(
        messages,
        code ? fenceCode(code, language) : truncateMiddle(reply.text, 1000),
        renderPrompt(INTERACTIVE_RETRY_PROMPT, { verdict, message }),
      );
    }
    return run;
  });
  const result = score(runs, rounds);
  return { ...result, endings: [...result.endings, ...refusals] };
}

function noProgram({ finish }: Reply): InteractionResult {
  return finish === "length"
    ? {
        verdict: "truncated",
        message: "The reply was cut off at the token limit, before a whole program.",
      }
    : { verdict: "CE", message: "The reply holds no program." };
}

function score(runs: readonly (readonly InteractionResult[])[], rounds: number): TaskResult {
  const finals = runs.flatMap((run) => run.at(-1) ?? []);
  const result = resultFromSamples(
    finals.map(({ verdict, message }) => ({
      passed: verdict === "OK",
      ending: verdict,
      explanation: message.split("\n", 1)[0],
    })),
  );
  const early = EARLY_ROUNDS.filter((round) => round < rounds).flatMap((round) =>
    failureShares(
      `round${round}Failures`,
      runs.flatMap((run) => run.slice(0, round).at(-1) ?? []),
    ),
  );
  const solvedBy = Array.from({ length: rounds > 1 ? rounds : 0 }, (_, i): [string, number] => [
    `refineAt${i + 1}`,
    mean(runs.map((run) => Number(run.slice(0, i + 1).some(({ verdict }) => verdict === "OK")))),
  ]);
  return {
    ...result,
    firstAttemptPassed: runs[0]?.[0]?.verdict === "OK",
    attempts: [runs[0]?.length ?? 1, rounds],
    metrics: rounds > 1 ? Object.fromEntries(solvedBy) : result.metrics,
    ratios: Object.fromEntries([...failureShares("failures", finals), ...early]),
  };
}

type Share = [name: string, { of: number; per: number }];

function failureShares(prefix: string, results: readonly InteractionResult[]): Share[] {
  const failures = results.filter(({ verdict }) => verdict !== "OK");
  const shareOf = (name: string, kinds: readonly string[]): Share => [
    prefix + name,
    { of: failures.filter(({ verdict }) => kinds.includes(verdict)).length, per: failures.length },
  ];
  return [
    ...INTERACTION_FAILURES.map((verdict) => shareOf(verdict, [verdict])),
    shareOf("OfInteraction", PROTOCOL_FAILURES),
  ];
}
