import { stateKey, type StateLabels } from "../../concepts/state.js";
import { getOrCreate } from "../../support/collections.js";

export interface TitleSlot {
  /** How many earlier evaluations the state has. */
  readonly position: number;
  readonly earlier: () => Promise<string[]>;
  /** Sets this evaluation's title. Only the first call counts; an empty string means no title. */
  readonly claim: (title: string) => void;
}

/** Gives each evaluation the titles of earlier evaluations at its state, regardless of timing. */
export class TitleRegistry {
  private readonly titles = new Map<string, Promise<string>[]>();

  open(state: StateLabels): TitleSlot {
    const all = getOrCreate(this.titles, stateKey(state), () => []);
    const position = all.length;
    let claim: TitleSlot["claim"] = () => undefined;
    all.push(new Promise((resolve) => (claim = resolve)));
    const earlier = async (): Promise<string[]> =>
      (await Promise.all(all.slice(0, position))).filter((title) => title !== "");
    return { position, earlier, claim };
  }
}
