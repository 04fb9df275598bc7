import { unlessRefused } from "../../agents/models/model-error.js";
import type { Message, Reply } from "../../agents/models/model.js";
import { readScript } from "../../agents/replies/read-script.js";
import { quoteCode, shorten } from "../../agents/roles/quote.js";
import { followUp } from "../../agents/roles/role.js";
import type { Step } from "../../concepts/outcome.js";
import { mean } from "../../stats/moments.js";
import type { Ruling } from "../ruling.js";
import { drawSamples, overSamples } from "../samples.js";
import type { TaskContext } from "../task.js";
import { FAILURES, type Judgement, judgeProgram, OF_INTERACTION } from "./judge.js";
import type { Problem } from "./problem.js";
import { refineRequest, solverPrompt } from "./prompts.js";

export interface Plan {
  readonly strategy: string;
  readonly samples: number;
  /** More than one, for a program that is refined after each failure. */
  readonly rounds: number;
}

export async function solveProblem(
  problem: Problem,
  { strategy, samples, rounds }: Plan,
  write: (messages: readonly Message[]) => Promise<Reply>,
  conclude: TaskContext["conclude"],
  transcript: Step[],
): Promise<Ruling> {
  transcript.push({ title: `Problem: ${problem.id}`, text: problem.statement });
  const judged = new Map<string, Judgement>();
  const judge = async (program: string): Promise<Judgement> => {
    const judgement =
      judged.get(program) ??
      (await conclude([problem.id, program], (sandbox) => judgeProgram(sandbox, problem, program)));
    judged.set(program, judgement);
    return judgement;
  };

  const refusals: string[] = [];
  const tries = await drawSamples(samples, async (sample) => {
    const own: Judgement[] = [];
    const title = (round: number): string =>
      `Program ${sample + 1}${round > 0 ? `, round ${round + 1}` : ""}`;
    let messages = solverPrompt(problem, strategy);
    while (own.length < rounds && own.at(-1)?.verdict !== "OK") {
      const reply = await unlessRefused(write(messages), own.length === 0);
      if ("refusal" in reply) {
        transcript.push({ title: title(own.length), text: reply.explanation });
        refusals.push(reply.refusal);
        break;
      }
      const reading = readScript(reply);
      const code = "code" in reading ? reading.code : undefined;
      const judgement = code === undefined ? noProgram(reply) : await judge(code);
      const { verdict, message } = judgement;
      transcript.push({
        title: title(own.length),
        code,
        isAttempt: true,
        revises: own.length > 0 ? title(own.length - 1) : undefined,
        checks: [{ name: verdict, status: verdict === "OK" ? "passed" : "failed", message }],
      });
      own.push(judgement);
      messages = followUp(
        messages,
        code ? quoteCode(code) : shorten(reply.text, 1000),
        refineRequest(judgement),
      );
    }
    return own;
  });
  const ruling = rule(tries, rounds);
  return { ...ruling, endings: [...ruling.endings, ...refusals] };
}

function noProgram({ finish }: Reply): Judgement {
  return finish === "length"
    ? {
        verdict: "truncated",
        message: "The reply was cut off at the token limit, before a whole program.",
      }
    : { verdict: "CE", message: "The reply holds no program." };
}

function rule(tries: readonly (readonly Judgement[])[], rounds: number): Ruling {
  const finals = tries.flatMap((own) => own.at(-1) ?? []);
  const ruling = overSamples(
    finals.map(({ verdict, message }) => ({
      passed: verdict === "OK",
      ending: verdict,
      explanation: message.split("\n", 1)[0],
    })),
  );
  const failures = finals
    .map(({ verdict }): string => verdict)
    .filter((verdict) => verdict !== "OK");
  const shareOf = (kinds: readonly string[]): { of: number; per: number } => ({
    of: failures.filter((verdict) => kinds.includes(verdict)).length,
    per: failures.length,
  });
  const solvedBy = Array.from({ length: rounds > 1 ? rounds : 0 }, (_, i): [string, number] => [
    `refineAt${i + 1}`,
    mean(tries.map((own) => Number(own.slice(0, i + 1).some(({ verdict }) => verdict === "OK")))),
  ]);
  return {
    ...ruling,
    firstAttemptPassed: tries[0]?.[0]?.verdict === "OK",
    attempts: [tries[0]?.length ?? 1, rounds],
    metrics: rounds > 1 ? Object.fromEntries(solvedBy) : ruling.metrics,
    ratios: {
      ...Object.fromEntries(FAILURES.map((verdict) => [`failures${verdict}`, shareOf([verdict])])),
      failuresOfInteraction: shareOf(OF_INTERACTION),
    },
  };
}
