/** The loop that runs a conversation of JSON actions, for both models and baselines. */

import type { z } from "zod";
import { followUp } from "../agents/prompt.js";
import { type NormalizeJson, readJsonReply } from "../agents/replies/read-json.js";
import { stripReasoning } from "../agents/replies/reasoning.js";
import { truncateMiddle } from "../agents/roles/format.js";
import type { TranscriptStep } from "../challenges/outcome.js";
import {
  catchLaterRejection,
  type Message,
  type RejectionReason,
  type Reply,
} from "../models/model.js";

const MAX_SHOWN = 2000;

export interface Game<Action> {
  readonly initialMessages: readonly Message[];
  readonly actions: z.ZodType<Action>;
  readonly normalize?: NormalizeJson;
  readonly turns: number;
  readonly retries: InvalidReplyPolicy;
  act(action: Action): GameResponse | Promise<GameResponse>;
  /** Called before each reply is parsed. Returning false discards the reply and ends the game. */
  acceptReply?(prompt: readonly Message[], reply: Reply): boolean;
  /** Rewrites the conversation before each request, for example to drop old messages. */
  rewriteMessages?(messages: readonly Message[]): readonly Message[];
}

/** How malformed or illegal replies are retried. The game ends when the retries run out. */
export interface InvalidReplyPolicy {
  /** How many times the same prompt is resent without feedback. These retries come first. */
  readonly silent: number;
  /** How many further retries tell the player what was wrong. */
  readonly explained: number;
  readonly per: "turn" | "game";
  readonly useTurns: boolean;
}

export type GameResponse =
  | { readonly problem: string }
  | { readonly answer: string; readonly isOver?: boolean; readonly step?: Partial<TranscriptStep> };

export type GamePlayer = (messages: readonly Message[]) => Promise<Reply>;

export interface GameEnd {
  readonly ending: "over" | "turn-limit" | "invalid-output" | "truncated" | RejectionReason;
  readonly explanation?: string;
}

export interface GameOptions {
  readonly transcript?: TranscriptStep[];
  /** Awaited before every call to the player except the first. */
  readonly betweenTurns?: () => Promise<void>;
  /**
   * The player has moved in an earlier game, so a refused first request ends this game instead of
   * throwing.
   */
  readonly hasPlayed?: boolean;
}

export function scriptedPlayer(policy: () => unknown, usage?: Reply["usage"]): GamePlayer {
  return () => Promise.resolve({ text: JSON.stringify(policy()), finish: "stop", usage });
}

export async function playGame<Action>(
  game: Game<Action>,
  player: GamePlayer,
  { transcript, betweenTurns, hasPlayed }: GameOptions = {},
): Promise<GameEnd> {
  const { silent, explained, per, useTurns } = game.retries;
  let messages = game.initialMessages;
  for (let turn = 1, invalid = 0; ;) {
    messages = game.rewriteMessages?.(messages) ?? messages;
    const reply = await catchLaterRejection(
      player(messages),
      !hasPlayed && turn === 1 && invalid === 0,
    );
    if ("refusal" in reply) return { ending: reply.refusal, explanation: reply.explanation };
    const text = stripReasoning(reply.text) ?? "";
    if (game.acceptReply?.(messages, reply) === false) {
      transcript?.push({ title: `Turn ${turn}, discarded`, text: truncateMiddle(text, MAX_SHOWN) });
      return { ending: "over" };
    }
    const parsed = readJsonReply(reply, game.actions, game.normalize);
    const response = "value" in parsed ? await game.act(parsed.value) : parsed;

    if ("problem" in response) {
      const { problem } = response;
      transcript?.push({ title: `Turn ${turn}, invalid`, text: formatTurn(text, problem) });
      if (++invalid > silent + explained) return invalidReplyEnd(reply, problem);
      if (invalid > silent)
        messages = followUp(messages, text, `That reply cannot be used. ${problem}`);
      if (useTurns) turn += 1;
    } else {
      const { answer, isOver, step } = response;
      transcript?.push({ title: `Turn ${turn}`, text: formatTurn(text, answer), ...step });
      if (isOver) return { ending: "over" };
      if (per === "turn") invalid = 0;
      messages = followUp(messages, text, answer);
      turn += 1;
    }
    if (turn > game.turns) return { ending: "turn-limit" };
    await betweenTurns?.();
  }
}

function formatTurn(text: string, answer: string): string {
  return `${truncateMiddle(text.trim(), MAX_SHOWN)}\n\n→ ${truncateMiddle(answer, MAX_SHOWN)}`;
}

function invalidReplyEnd({ finish }: Reply, problem: string): GameEnd {
  return finish === "length"
    ? { ending: "truncated", explanation: `${problem} Raise --max-tokens.` }
    : { ending: "invalid-output", explanation: `Too many replies were unusable. ${problem}` };
}
