/** The one loop for a conversation of JSON actions. Models and baselines both play through it. */

import type { z } from "zod";
import { followUp } from "../agents/prompt.js";
import { type NormalizeJson, readJsonReply } from "../agents/replies/read-json.js";
import { stripReasoning } from "../agents/replies/reasoning.js";
import { truncateMiddle } from "../agents/roles/format.js";
import type { TranscriptStep } from "../challenges/outcome.js";
import {
  catchLaterRejection,
  type Message,
  type RejectionEnding,
  type Reply,
} from "../models/model.js";

const SHOWN = 2000;

export interface Game<Action> {
  readonly opening: readonly Message[];
  readonly actions: z.ZodType<Action>;
  readonly normalize?: NormalizeJson;
  readonly turns: number;
  readonly retries: InvalidReplyPolicy;
  act(action: Action): GameResponse | Promise<GameResponse>;
  /** Sees every reply before it is read. With false the game ends, and the reply is discarded. */
  admit?(prompt: readonly Message[], reply: Reply): boolean;
  /** What is sent and kept of the conversation, where that is not just all of it. */
  revise?(messages: readonly Message[]): readonly Message[];
}

/** What follows a reply that is malformed or illegal. One more ends the game. */
export interface InvalidReplyPolicy {
  /** First the same prompt is sent again, so often. */
  readonly silent: number;
  /** Then the player is told what was wrong, so often. */
  readonly explained: number;
  readonly per: "turn" | "game";
  readonly costTurns: boolean;
}

export type GameResponse =
  | { readonly problem: string }
  | { readonly answer: string; readonly isOver?: boolean; readonly step?: Partial<TranscriptStep> };

export type GamePlayer = (messages: readonly Message[]) => Promise<Reply>;

export interface GameEnd {
  readonly ending: "over" | "turn-limit" | "invalid-output" | "truncated" | RejectionEnding;
  readonly explanation?: string;
}

export interface GameOptions {
  readonly transcript?: TranscriptStep[];
  /** Awaited before every call but the first. */
  readonly between?: () => Promise<void>;
  /** The player has made moves in an earlier game, so it is judged even if its first request is refused. */
  readonly hasPlayed?: boolean;
}

export function scriptedPlayer(policy: () => unknown, usage?: Reply["usage"]): GamePlayer {
  return () => Promise.resolve({ text: JSON.stringify(policy()), finish: "stop", usage });
}

export async function playGame<Action>(
  game: Game<Action>,
  player: GamePlayer,
  { transcript, between, hasPlayed }: GameOptions = {},
): Promise<GameEnd> {
  const { silent, explained, per, costTurns } = game.retries;
  let messages = game.opening;
  for (let turn = 1, invalid = 0; ;) {
    messages = game.revise?.(messages) ?? messages;
    const reply = await catchLaterRejection(
      player(messages),
      !hasPlayed && turn === 1 && invalid === 0,
    );
    if ("refusal" in reply) return { ending: reply.refusal, explanation: reply.explanation };
    const said = stripReasoning(reply.text) ?? "";
    if (game.admit?.(messages, reply) === false) {
      transcript?.push({ title: `Turn ${turn}, discarded`, text: truncateMiddle(said, SHOWN) });
      return { ending: "over" };
    }
    const reading = readJsonReply(reply, game.actions, game.normalize);
    const response = "value" in reading ? await game.act(reading.value) : reading;

    if ("problem" in response) {
      const { problem } = response;
      transcript?.push({ title: `Turn ${turn}, invalid`, text: exchange(said, problem) });
      if (++invalid > silent + explained) return givenUp(reply, problem);
      if (invalid > silent)
        messages = followUp(messages, said, `That reply cannot be used. ${problem}`);
      if (costTurns) turn += 1;
    } else {
      const { answer, isOver, step } = response;
      transcript?.push({ title: `Turn ${turn}`, text: exchange(said, answer), ...step });
      if (isOver) return { ending: "over" };
      if (per === "turn") invalid = 0;
      messages = followUp(messages, said, answer);
      turn += 1;
    }
    if (turn > game.turns) return { ending: "turn-limit" };
    await between?.();
  }
}

function exchange(said: string, answer: string): string {
  return `${truncateMiddle(said.trim(), SHOWN)}\n\n→ ${truncateMiddle(answer, SHOWN)}`;
}

function givenUp({ finish }: Reply, problem: string): GameEnd {
  return finish === "length"
    ? { ending: "truncated", explanation: `${problem} Raise --max-tokens.` }
    : { ending: "invalid-output", explanation: `Too many replies were unusable. ${problem}` };
}
