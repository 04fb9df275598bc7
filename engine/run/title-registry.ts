import { stateKey, type StateLabels } from "../../concepts/state.js";
import { getOrCreate } from "../../support/collections.js";

export interface TitleSlot {
  readonly earlier: () => Promise<string[]>;
  /** Only the first claim counts. An empty title says that there will be none. */
  readonly claim: (title: string) => void;
}

/** Lets an evaluation learn the titles used before it at its state, whatever the timing. */
export class TitleRegistry {
  private readonly titles = new Map<string, Promise<string>[]>();

  open(state: StateLabels): TitleSlot {
    const all = getOrCreate(this.titles, stateKey(state), () => []);
    const position = all.length;
    let claim: TitleSlot["claim"] = () => undefined;
    all.push(new Promise((resolve) => (claim = resolve)));
    const earlier = async (): Promise<string[]> =>
      (await Promise.all(all.slice(0, position))).filter((title) => title !== "");
    return { earlier, claim };
  }
}
