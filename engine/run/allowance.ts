import { sum } from "../../stats/moments.js";
import type { Settings } from "../settings/settings.js";
import type { Halt } from "./halt.js";
import type { Ledger } from "./ledger.js";

/** Holds the runs of one command to its limits of cost and calls. */
export class Allowance {
  private inFlight = 0;

  constructor(
    private readonly limits: Pick<Settings, "maxCost" | "maxCalls">,
    private readonly ledgers: readonly Ledger[],
    private readonly halt: Halt,
  ) {}

  /** Throws, and stops the run, if a limit leaves no room for one more request. */
  admit(): void {
    const { maxCost = Infinity, maxCalls = Infinity } = this.limits;
    if (sum(this.ledgers.map(({ chargedUsd }) => chargedUsd)) >= maxCost) {
      throw this.halt.stop(
        "max-cost",
        `The limit of $${maxCost} is reached. Raise --max-cost to go on.`,
      );
    }
    if (sum(this.ledgers.map(({ calls }) => calls)) + this.inFlight >= maxCalls) {
      throw this.halt.stop(
        "max-calls",
        `The limit of ${maxCalls} calls is reached. Raise --max-calls to go on.`,
      );
    }
    this.inFlight += 1;
  }

  settle(): void {
    this.inFlight -= 1;
  }
}
