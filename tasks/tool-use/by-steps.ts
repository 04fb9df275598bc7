/** The paper's baselines: conversations in which each turn is one action, in code or in JSON. */

import { followUp, type Prompt, renderPrompt } from "../../agents/prompt.js";
import { stripReasoning } from "../../agents/replies/reasoning.js";
import { MAX_FEEDBACK_LENGTH, truncateMiddle } from "../../agents/roles/format.js";
import type { Role } from "../../agents/roles/role.js";
import { solverRole } from "../../agents/roles/solver.js";
import { catchLaterRejection, type Reply, type ReplySimulator } from "../../models/model.js";
import { isRightAnswer } from "./answers.js";
import type { Episode, Submission } from "./episode.js";
import { CODEACT_PROMPT, formatRun, formatTools, REACT_PROMPT } from "./prompts.js";
import { readCallStep, readCodeStep, type Step } from "./read-replies.js";
import { runWithTools, type ToolSet } from "./run-program.js";
import { simulatedStepper, simulatedWriter } from "./simulated.js";

export const stepperRole: Role = { ...solverRole, temperature: 0 };

export interface Baseline {
  readonly prompt: Prompt;
  read(reply: Reply, toolSet: ToolSet): Step;
  simulatedAction(episode: Episode): ReplySimulator;
}

export const BASELINES: Readonly<Record<string, Baseline>> = {
  codeact: {
    prompt: CODEACT_PROMPT,
    read: readCodeStep,
    simulatedAction: ({ question }) => simulatedWriter(question),
  },
  react: {
    prompt: REACT_PROMPT,
    read: readCallStep,
    simulatedAction:
      ({ toolSet }) =>
      () =>
        `<action>${JSON.stringify({ tool: toolSet.tools[0]?.name, args: [] })}</action>`,
  },
};

export interface StepRules {
  readonly turns: number;
  /** Whether each result and answer is compared with the right answer, until one matches. */
  readonly answerFeedback: boolean;
}

export async function answerBySteps(
  episode: Episode,
  baseline: Baseline,
  { turns: allowed, answerFeedback }: StepRules,
): Promise<Submission> {
  const { question, toolSet, ask, sandbox, transcript } = episode;
  const isRight = (text: string): boolean => isRightAnswer(text, question.expected);
  const [answers, earlier]: [string[], string[]] = [[], []];
  const end = (turns: number, stop?: string): Submission => ({
    ...{ answer: answers.at(-1), firstAnswer: answers[0] },
    ...{ turns, stop },
  });

  let messages = renderPrompt(baseline.prompt, {
    question: question.question,
    tools: formatTools(toolSet),
    turns: allowed,
  });
  for (let turn = 1; ; turn++) {
    const action = turn === 1 ? baseline.simulatedAction(episode) : undefined;
    const asking = ask(stepperRole, messages, simulatedStepper(question, action));
    const reply = await catchLaterRejection(asking, turn === 1);
    if ("refusal" in reply) return end(turn - 1, reply.refusal);

    const [title, step] = [`Turn ${turn}`, baseline.read(reply, toolSet)];
    let feedback: string;
    if ("problem" in step) {
      feedback = `That reply cannot be used. ${step.problem}`;
      const text = `${truncateMiddle(reply.text, MAX_FEEDBACK_LENGTH)}\n\n${feedback}`;
      transcript.push({ title, text });
    } else if ("answer" in step) {
      answers.push(step.answer);
      transcript.push({ title, text: `It answers: ${step.answer}` });
      if (!answerFeedback || isRight(step.answer)) return end(turn);
      feedback = "That answer is wrong. Try again.";
    } else {
      const run = await runWithTools(sandbox, toolSet, step.code, { earlier });
      // A block that hit a limit would hit it again before every later one.
      if (!run.hitLimit) earlier.push(step.code);
      feedback = formatRun(run);
      transcript.push({ title, code: step.code, isAttempt: true, text: feedback });
      // Keywords may well occur in a result that is only a step on the way.
      const isComparable = run.failure === undefined && !("keywords" in question.expected);
      if (answerFeedback && isComparable && isRight(run.printed)) {
        answers.push(run.printed.trim());
        return end(turn);
      }
    }
    const isCutOff = "problem" in step && reply.finish === "length";
    if (turn === allowed) return end(turn, isCutOff ? "truncated" : "out-of-turns");
    // The thoughts that the prompt asks for stay in the conversation. A model's own do not.
    const said = /^\s*<thought>/i.test(reply.text) ? reply.text : stripReasoning(reply.text);
    messages = followUp(messages, said ?? "", `${feedback}\n\nTurns left: ${allowed - turn}.`);
  }
}
