import { z } from "zod";
import { definePrompt, renderPrompt } from "../../agents/prompt.js";
import type { NormalizeJson } from "../../agents/replies/read-json.js";
import type { TranscriptStep } from "../../challenges/outcome.js";
import { type Game, type GameEnd, type GamePlayer, playGame } from "../game.js";
import type { HypothesisTest, RuleOracle } from "./oracle.js";

export const RULE_GAME_RETRIES = {
  silent: 0,
  explained: 3,
  per: "turn",
  useTurns: false,
} as const;

const PLAYER_PROMPT = definePrompt("rule-discovery.player", {
  system: `You play a game of discovery. I have a hidden rule, which some things satisfy and others do not, and I show you three that do. You win by stating the rule within {{turns}} turns. In each turn reply with one JSON object, in one of two forms.

To test three things, together with your current hypothesis:
{"action": "test", "items": ["...", "...", "..."], "hypothesis": "...", "reasoning": "..."}
I then say only whether all three satisfy the rule.

To state the rule:
{"action": "guess", "property": "...", "reasoning": "..."}
I then say whether that is right. A wrong guess costs its turn, and the game goes on.{{vocabulary}}`,
  user: "These satisfy the rule: {{examples}}\nTurns left: {{turns}}.",
});

const NOUNS_ONLY =
  "\n\nI understand only nouns that a dictionary lists. Give each item, hypothesis and guess as one such noun, with no sentence around it.";

const textField = z.string().trim().min(1).max(1000);
const actionSchema = z.discriminatedUnion("action", [
  z.object({
    action: z.literal("test"),
    items: z.array(textField).length(3),
    hypothesis: textField,
    reasoning: z.string().optional(),
  }),
  z.object({ action: z.literal("guess"), property: textField }),
]);
export type RuleGameAction = z.infer<typeof actionSchema>;

const normalize: NormalizeJson = ({ action, property, rule, guess, ...rest }) => ({
  ...rest,
  action: typeof action === "string" ? action.toLowerCase() : action,
  property: property ?? rule ?? guess ?? rest.hypothesis,
});

/** A test, or a guess, and whether the answer was yes. */
export type RuleGameMove = (
  HypothesisTest | { readonly hypothesis: string; readonly items?: undefined }
) & {
  readonly accepted: boolean;
};

export interface RuleGameRecord extends GameEnd {
  readonly moves: readonly RuleGameMove[];
}

interface RuleGameTerms {
  readonly examples: readonly string[];
  readonly turns: number;
  /** Whether every answer says how many turns are left. */
  readonly countdown?: boolean;
}

/** Plays one game. `createPlayer` receives the list of moves, which grows during the game. */
export async function playRuleGame(
  { examples, turns, countdown = true }: RuleGameTerms,
  oracle: RuleOracle,
  createPlayer: (moves: readonly RuleGameMove[]) => GamePlayer,
  transcript?: TranscriptStep[],
): Promise<RuleGameRecord> {
  const moves: RuleGameMove[] = [];
  const left = (): string => (countdown ? `Turns left: ${turns - moves.length}.` : "");
  const caveat = (texts: readonly string[]): string =>
    texts
      .flatMap((text) =>
        oracle.knows?.(text) === false ? `I do not know ${JSON.stringify(text)}. ` : [],
      )
      .join("");
  const game: Game<RuleGameAction> = {
    initialMessages: renderPrompt(PLAYER_PROMPT, {
      turns,
      vocabulary: oracle.knows ? NOUNS_ONLY : "",
      examples: JSON.stringify(examples),
    }),
    actions: actionSchema,
    normalize,
    turns,
    retries: RULE_GAME_RETRIES,
    async act(action) {
      if (action.action === "guess") {
        const accepted = await oracle.isRight(action.property);
        moves.push({ hypothesis: action.property, accepted });
        return {
          answer: accepted
            ? "That is right."
            : `That is wrong. ${caveat([action.property])}${left()}`.trimEnd(),
          isOver: accepted,
        };
      }
      const { items, hypothesis, reasoning } = action;
      const accepted = await oracle.conforms(items);
      moves.push({ items, hypothesis, reasoning, accepted });
      return {
        answer:
          `${accepted ? "All" : "Not all"} three satisfy the rule. ${caveat(items)}${left()}`.trimEnd(),
      };
    },
  };
  return { ...(await playGame(game, createPlayer(moves), { transcript })), moves };
}
