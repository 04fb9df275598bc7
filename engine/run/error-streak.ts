import type { Halt } from "./halt.js";

const LONGEST_STREAK = 8;

/**
 * Many errors in a row are an outage in disguise. So an `error` outcome is held back until another
 * evaluation ends well, or none is left that could; and if the streak grows first, the run stops
 * with the held ones unrecorded, for a resume to try again.
 */
export class ErrorStreak {
  private streak = 0;
  private underWay = 0;
  private held: (() => void)[] = [];

  constructor(private readonly halt: Halt) {}

  began(): void {
    this.underWay += 1;
  }

  /** Resolves when the outcome may be recorded. */
  async ended(error: string | undefined): Promise<void> {
    this.underWay -= 1;
    this.streak = error === undefined ? 0 : this.streak + 1;
    if (this.streak >= LONGEST_STREAK) {
      throw this.halt.stop(
        "errors",
        `${this.streak} evaluations in a row ended in an error. The last: ${error ?? ""}\n` +
          "Mend the cause, or pass over them with --skip-failing-calls.",
      );
    }
    if (error !== undefined && this.underWay > 0) {
      return this.halt.unless(() => new Promise((release) => this.held.push(release)));
    }
    for (const release of this.held.splice(0)) release();
  }
}
