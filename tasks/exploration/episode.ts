import { z } from "zod";
import { definePrompt, renderPrompt } from "../../agents/prompt.js";
import { isRecord } from "../../datasets/files/row.js";
import type { Message } from "../../models/model.js";
import { getOrCreate, range } from "../../support/collections.js";
import type { Random } from "../../support/random.js";
import {
  type Game,
  type GameEnd,
  type GameOptions,
  type GamePlayer,
  playGame,
  scriptedPlayer,
} from "../game.js";
import { bestQueryResult, type Landscape, type QueryResult } from "./landscape.js";

const RETRIES = { silent: 20, explained: 5, per: "game", useTurns: false } as const;
export const MAX_INVALID_REPLIES = RETRIES.silent + RETRIES.explained + 1;

const EXPLORER_PROMPT = definePrompt("exploration.explorer", {
  system: `You search for the highest value of something hidden, with a limited number of queries. Only the best value that you see counts. In each turn reply with one JSON object:

{"reason": "why this query", "query": {{form}}}`,
  user: "{{landscape}}\n\n{{progress}}",
});

export interface QueryBudget {
  readonly queries: number;
  /**
   * How many segments the queries are split into. A summary replaces the conversation between
   * segments.
   */
  readonly segments?: number;
}

export interface ExplorationEpisode extends GameEnd {
  readonly reward: number;
  readonly queries: number;
}

/** Plays one episode. `playerOf` receives the query history, which grows during the episode. */
export async function playExploration(
  landscape: Landscape,
  { queries, segments = 1 }: QueryBudget,
  playerOf: (history: readonly QueryResult<unknown>[]) => GamePlayer,
  { transcript, hasPlayed }: Pick<GameOptions, "transcript" | "hasPlayed"> = {},
): Promise<ExplorationEpisode> {
  const history: QueryResult<unknown>[] = [];
  const left = (): string => `Queries left: ${queries - history.length}.`;
  const opening = (...more: string[]): Message[] =>
    renderPrompt(EXPLORER_PROMPT, {
      form: landscape.exampleQuery,
      landscape: landscape.description,
      progress: [...more, left()].join("\n\n"),
    });
  const handOvers = new Set(
    range(segments - 1).map((i) => Math.ceil(((i + 1) * queries) / segments)),
  );

  const game: Game<{ query: unknown }> = {
    initialMessages: opening(),
    actions: actionSchema(landscape.queries),
    normalize: ({ reason, reasoning, query, ...rest }) => ({
      query: query === undefined ? rest : isRecord(query) ? query : landscape.expandQuery(query),
    }),
    turns: queries,
    retries: RETRIES,
    act({ query }) {
      const problem = landscape.whyIllegal?.(query, history);
      if (problem !== undefined) return { problem };
      const value = landscape.valueAt(query);
      history.push({ query, value });
      const parts = [
        `Value: ${Number(value.toFixed(4))}.`,
        landscape.extraFeedback?.(history),
        left(),
      ];
      return { answer: parts.filter(Boolean).join(" "), isOver: history.length === queries };
    },
    rewriteMessages(messages) {
      if (!handOvers.delete(history.length)) return messages;
      const text = `You take over from another explorer, whose best value counts as yours.\n${landscape.summary(history)}`;
      transcript?.push({ title: "Hand-over", text });
      return opening(text);
    },
  };
  const end = await playGame(game, playerOf(history), { transcript, hasPlayed });
  const reward = Math.min(1, (bestQueryResult(history)?.value ?? 0) / landscape.maximum);
  return { ...end, reward, queries: history.length };
}

export async function baselineReward(
  landscape: Landscape,
  queries: number,
  random: Random,
): Promise<number> {
  const { reward } = await playExploration(landscape, { queries }, (history) =>
    scriptedPlayer(() => ({ query: landscape.baseline(history, queries, random) })),
  );
  return reward;
}

const schemas = new WeakMap<z.ZodType, z.ZodType<{ query: unknown }>>();

function actionSchema(query: z.ZodType): z.ZodType<{ query: unknown }> {
  return getOrCreate(schemas, query, () => z.object({ query }));
}
