import { readProgram } from "../../agents/replies/read-code.js";
import type { PublicChallenge } from "../../agents/roles/format.js";
import { solverRole } from "../../agents/roles/solver.js";
import type { Attempt } from "../../agents/strategies/strategy.js";
import type { Reply } from "../../models/model.js";
import type { JobResult } from "../../sandbox/sandbox.js";

type Event = { role: string; reply: Reply } | { program: string; result: JobResult };

/** Watches a strategy from outside, so that its attempts are known even if it never returns. */
export class AttemptLog {
  private readonly events: Event[] = [];

  constructor(private readonly problem: PublicChallenge) {}

  add(event: Event): void {
    this.events.push(event);
  }

  /**
   * The programs that it ran, and the solver's replies. If it has neither, as a strategy with roles
   * of its own that sees no tests may not, any reply that defines the function.
   */
  attempts(): Attempt[] {
    const found: Omit<Attempt, "title">[] = [];
    const others: Omit<Attempt, "title">[] = [];
    for (const event of this.events) {
      if ("program" in event) {
        if (found.at(-1)?.program === event.program) found.pop();
        found.push(event);
        continue;
      }
      const reading = readProgram(event.reply, this.problem);
      const attempt = "code" in reading ? { program: reading.code } : reading;
      if (event.role === solverRole.name) found.push(attempt);
      else if ("code" in reading && reading.code.includes(`def ${this.problem.entryPoint}(`))
        others.push(attempt);
    }
    return (found.length > 0 ? found : others).map((attempt, i) => ({
      ...attempt,
      title: `Attempt ${i + 1}`,
      revises: i > 0 ? `Attempt ${i}` : undefined,
    }));
  }
}
