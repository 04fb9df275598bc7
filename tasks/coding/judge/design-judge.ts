/** Has the designer write a challenge's judge, and repair it until it passes its checks. */

import { readJudge } from "../../../agents/replies/read-judge.js";
import { designerRole, referencePrompt } from "../../../agents/roles/designer.js";
import { toPublicChallenge } from "../../../agents/roles/format.js";
import {
  type JudgeParts,
  judgePrompt,
  judgeRepairPrompt,
} from "../../../agents/roles/judge-designer.js";
import type { AskModel } from "../../../agents/roles/role.js";
import { requestProgram } from "../../../agents/strategies/attempt.js";
import { asReference, type Challenge } from "../../../challenges/challenge.js";
import type { TranscriptStep } from "../../../challenges/outcome.js";
import type { TaskContext } from "../../task.js";
import { FaultyJudgeError, type JudgedChallenge } from "./judge-code.js";
import { type Judge, openJudge } from "./judge.js";

export const MAX_JUDGE_REPAIRS = 2;
const LONGEST_ADDED_EXAMPLE = 200;

/** Throws `FaultyJudgeError` if the judge still fails a check after the last repair. */
export async function designJudge(
  design: Challenge,
  { ask, memoize }: TaskContext,
  timeout: number,
  transcript: TranscriptStep[],
): Promise<Judge> {
  let challenge = design;
  const disputed: string[] = [];
  let parts = await writeParts(challenge, ask);
  for (let repairs = 0; ; repairs++) {
    let fault: FaultyJudgeError;
    try {
      return await openJudge(withJudge(withExamples(challenge, disputed), parts), {
        memoize,
        timeout,
        needsConfirmation: true,
      });
    } catch (error) {
      if (!(error instanceof FaultyJudgeError)) throw error;
      fault = error;
    }
    transcript.push({ title: `Rejected judge ${repairs + 1}`, text: fault.message });
    if (repairs === MAX_JUDGE_REPAIRS) {
      transcript.push(...judgeCodeSteps(parts));
      throw new FaultyJudgeError(
        `The designer's judge still fails a check after ${MAX_JUDGE_REPAIRS} repairs. ${fault.message}\nA stronger --designer would help.`,
      );
    }

    const prompt = judgeRepairPrompt(
      toPublicChallenge(asReference(challenge)),
      parts,
      fault.message,
    );
    const { statement, ...repaired } = readJudge(
      await ask(designerRole, prompt),
      challenge.entryPoint,
    );
    if (statement !== undefined && statement !== challenge.statement) {
      challenge = { ...challenge, statement };
      parts = await writeParts(challenge, ask);
    } else {
      const { reference = parts.reference, brute = parts.brute, inputs = parts.inputs } = repaired;
      parts = { reference, brute, inputs };
    }
    if (fault.call !== undefined) disputed.push(fault.call);
  }
}

/** Asks for the reference and the brute force at once, so that neither sees the other. */
async function writeParts(challenge: Challenge, ask: AskModel): Promise<JudgeParts> {
  const problem = toPublicChallenge(asReference(challenge));
  const [{ program }, reply] = await Promise.all([
    requestProgram(ask, designerRole, referencePrompt(problem), problem),
    ask(designerRole, judgePrompt(problem)),
  ]);
  const { brute, inputs } = readJudge(reply, challenge.entryPoint);
  return { reference: program, brute, inputs };
}

function withJudge(
  challenge: Challenge,
  { reference, brute, inputs }: JudgeParts,
): JudgedChallenge {
  if (reference === undefined || brute === undefined || inputs === undefined) {
    const missing = Object.entries({ reference, brute, inputs }).flatMap(([name, code]) =>
      code === undefined ? `<${name}>` : [],
    );
    throw new FaultyJudgeError(`No whole code was given for ${missing.join(", ")}.`);
  }
  return { ...challenge, reference, judge: { brute, inputs } };
}

/**
 * Adds the calls on which the two solutions differed to the examples. Even if the statement still
 * allows two readings, the solver then sees which one counts. Checking the judge fills in each
 * result, or drops a call that is no longer valid.
 */
function withExamples(challenge: Challenge, calls: readonly string[]): Challenge {
  const { examples } = challenge;
  const added = [...new Set(calls)]
    .filter((call) => call.length <= LONGEST_ADDED_EXAMPLE && !call.includes("…"))
    .filter((call) => !examples.some((example) => example.call === call));
  return {
    ...challenge,
    examples: [...examples, ...added.map((call) => ({ call, expected: "" }))],
  };
}

export function judgeCodeSteps({ reference, brute, inputs }: JudgeParts): TranscriptStep[] {
  return [
    { title: "Reference", code: reference },
    { title: "Brute force", code: brute },
    { title: "Input generators", code: inputs },
  ].filter(({ code }) => code !== undefined);
}
