import { readProgram } from "../../agents/replies/read-code.js";
import type { PublicChallenge } from "../../agents/roles/format.js";
import { solverRole } from "../../agents/roles/solver.js";
import type { Attempt } from "../../agents/strategies/strategy.js";
import { isExternal } from "../../languages/calls/call-program.js";
import type { Reply } from "../../models/model.js";
import type { JobResult } from "../../sandbox/sandbox.js";

type Event = { role: string; reply: Reply } | { program: string; result: JobResult };

/** Records a strategy's replies and test runs, so that its attempts are known even if it throws. */
export class AttemptLog {
  private readonly events: Event[] = [];

  constructor(private readonly problem: PublicChallenge) {}

  add(event: Event): void {
    this.events.push(event);
  }

  /**
   * Returns the programs that the strategy ran and the solver's replies. A strategy with custom
   * roles that sees no tests may have neither; then any reply that defines the function counts.
   */
  attempts(): Attempt[] {
    const found: Omit<Attempt, "title">[] = [];
    const fallbacks: Omit<Attempt, "title">[] = [];
    for (const event of this.events) {
      if ("program" in event) {
        if (found.at(-1)?.program === event.program) found.pop();
        found.push(event);
        continue;
      }
      const parsed = readProgram(event.reply, this.problem);
      const attempt = "code" in parsed ? { program: parsed.code } : parsed;
      if (event.role === solverRole.name) found.push(attempt);
      else if (
        "code" in parsed &&
        (isExternal(this.problem) || parsed.code.includes(`def ${this.problem.entryPoint}(`))
      )
        fallbacks.push(attempt);
    }
    return (found.length > 0 ? found : fallbacks).map((attempt, i) => ({
      ...attempt,
      title: `Attempt ${i + 1}`,
      revises: i > 0 ? `Attempt ${i}` : undefined,
    }));
  }
}
