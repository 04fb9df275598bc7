/** Answers a question by Tree-of-Code: each node is a whole program that calls the tools. */

import { renderPrompt } from "../../agents/prompt.js";
import { stripReasoning } from "../../agents/replies/reasoning.js";
import { MAX_FEEDBACK_LENGTH, truncateMiddle } from "../../agents/roles/format.js";
import type { Role } from "../../agents/roles/role.js";
import { formatFirstFailure } from "../../agents/strategies/attempt.js";
import { CallBudget } from "../../agents/strategies/budget.js";
import {
  type Execution,
  firstWriter,
  type Grower,
  growTree,
  type Tree,
  type TreeOptions,
  voteMetrics,
} from "../../agents/strategies/tree-of-code/tree.js";
import { canonicalAnswer, isRightAnswer, lastLine } from "./answers.js";
import type { Episode, Submission } from "./episode.js";
import {
  formatRun,
  formatTools,
  HELPER_PROMPT,
  votePrompt,
  WRITER_PROMPTS,
  writerPrompt,
} from "./prompts.js";
import { readAnswer, readThought, readToolProgram } from "./read-replies.js";
import { HELPER_NAME, type ProgramRun, runWithTools } from "./run-program.js";
import { simulatedWriter, taggedAnswer } from "./simulated.js";

export async function answerByTree(
  episode: Episode,
  options: TreeOptions,
  allowedHelperCalls: number,
): Promise<Submission> {
  const { question, toolSet, transcript } = episode;
  const budget = new CallBudget(episode.ask, options.maxCalls);
  const helperCalls = toolSet.tools.some(({ name }) => name === HELPER_NAME)
    ? 0
    : allowedHelperCalls;
  const variables = { question: question.question, tools: formatTools(toolSet, helperCalls) };
  // Each vote, as the first program that cast it wrote it.
  const wordings = new Map<string | undefined, string>();
  const grower: Grower = {
    prompts: WRITER_PROMPTS,
    async write(writer, prompt, ancestors) {
      const messages = writerPrompt(prompt, variables, ancestors);
      const reply = await budget.ask(writer, messages, simulatedWriter(question));
      const extracted = readToolProgram(reply);
      return {
        ...("code" in extracted ? { program: extracted.code } : extracted),
        thought: truncateMiddle(readThought(reply), MAX_FEEDBACK_LENGTH),
      };
    },
    async run(layer) {
      const executions: Execution[] = [];
      // One at a time, so that timing never decides which program gets the budget's last call.
      for (const { program, absence, writer } of layer) {
        const run =
          program === undefined
            ? { printed: "", failure: formatFirstFailure({ absence }) }
            : await runWithHelper(episode, program, budget, writer, helperCalls);
        const line = lastLine(run.printed);
        const ran = run.failure === undefined && line !== "" && line !== "None";
        const answer = ran ? canonicalAnswer(line) : undefined;
        if (ran && !wordings.has(answer)) wordings.set(answer, line);
        executions.push({ output: formatRun(run), answer });
      }
      return executions;
    },
  };
  const tree = await growTree(grower, options, budget, episode.random);
  const { nodes, turns, groups } = tree;
  for (const { title, program, revises, note } of nodes)
    transcript.push({ title, code: program, isAttempt: true, revises, text: note });

  const majority = wordings.get(groups[0]?.[0].answer);
  const answer =
    options.vote === "model" && majority !== undefined
      ? await voteByModel(episode, tree, majority, budget)
      : majority;
  const isRight = (given?: string): boolean =>
    given !== undefined && isRightAnswer(given, question.expected);
  const winners = groups.find(
    ([first]) => answer !== undefined && first.answer === canonicalAnswer(answer),
  );
  const isCutOff = nodes.every(({ absence }) => absence === "truncated");
  return {
    answer,
    firstAnswer: wordings.get(nodes[0]?.answer),
    stop: budget.stop ?? (isCutOff ? "truncated" : "nothing-ran"),
    turns,
    metrics: {
      nodes: nodes.length,
      ...voteMetrics(tree, winners?.length ?? 0),
      majorityCorrect: Number(isRight(majority)),
      anyNodeCorrect: Number([...wordings.values()].some(isRight)),
    },
  };
}

/** The sandbox cannot call a model, so the program is run again with each new reply. */
async function runWithHelper(
  { sandbox, toolSet }: Episode,
  program: string,
  budget: CallBudget,
  writer: Role,
  helperCalls: number,
): Promise<ProgramRun> {
  if (helperCalls === 0) return runWithTools(sandbox, toolSet, program);
  const replies: string[] = [];
  for (;;) {
    const { prompt, ...run } = await runWithTools(sandbox, toolSet, program, { replies });
    if (prompt === undefined) return run;
    if (replies.length === helperCalls)
      return { ...run, failure: `It called ${HELPER_NAME} more than ${helperCalls} times.` };
    const reply = await budget.runWithin(() =>
      budget.ask(writer, renderPrompt(HELPER_PROMPT, { prompt }), () => "I cannot tell."),
    );
    if (reply === undefined) return { ...run, failure: `${HELPER_NAME} gave no reply.` };
    replies.push(stripReasoning(reply.text)?.trim() ?? "");
  }
}

/** The model also puts the answer into the form asked for, so it is called even if all agree. */
async function voteByModel(
  { question, transcript }: Episode,
  tree: Tree,
  majority: string,
  budget: CallBudget,
): Promise<string> {
  const reply = await budget.runWithin(() =>
    budget.ask(firstWriter, votePrompt(question.question, tree), () => taggedAnswer(majority)),
  );
  const answer = reply && readAnswer(reply);
  transcript.push({
    title: "Vote",
    text: answer ?? "The model gave no answer, so the votes were counted.",
  });
  return answer ?? majority;
}
