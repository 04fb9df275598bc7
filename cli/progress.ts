import { countVerdicts } from "../challenges/outcome.js";
import { describeState } from "../concepts/state.js";
import type { ProgressEvent } from "../engine/run/events.js";
import {
  formatModelName,
  formatPhase,
  formatSpending,
  formatVerdictCounts,
} from "../reports/format.js";
import { toSafeLine } from "../reports/safe-text.js";
import { printNotice } from "./output.js";

const BAR_WIDTH = 24;
const REDRAW_MS = 100;
/** When stderr is not a terminal, a line is written for each twentieth of the budget. */
const PLAIN_LINES = 20;
const RETRY_NOTICE_MS = 10_000;

/** How progress is put into words. */
interface Wording {
  readonly verb: string;
  readonly counts: (verdicts: RunProgress["verdicts"]) => string;
  /** A design counts the challenges that it keeps, and has no phases. */
  readonly isDesign?: boolean;
}

const RUN_WORDING: Wording = { verb: "Evaluating", counts: formatVerdictCounts };
export const DESIGN_WORDING: Wording = {
  verb: "Designing with",
  counts: ({ passed, void: voided, error }) => `${passed} kept, ${voided + error} discarded`,
  isDesign: true,
};

/** Shows a run's progress: a live panel on a terminal, and plain lines otherwise. */
export class ProgressDisplay {
  private readonly live = process.stderr.isTTY && process.env.TERM !== "dumb";
  private run = initialProgress(0);
  private drawnLines = 0;
  private timer: NodeJS.Timeout | undefined;
  private lastRetryNotice = -Infinity;

  constructor(private readonly wording = RUN_WORDING) {}

  readonly onEvent = (event: ProgressEvent): void => {
    const { run } = this;
    const { verb, counts, isDesign } = this.wording;
    switch (event.type) {
      case "start":
        this.run = initialProgress(event.budget);
        this.note(`${verb} ${formatModelName(event)} in ${toSafeLine(event.dir)}`);
        if (this.live) this.timer = setInterval(() => this.draw(), REDRAW_MS).unref();
        break;
      case "evaluation": {
        const { phase, verdict } = event.evaluation;
        const isCounted = !isDesign || verdict === "passed";
        Object.assign(run, {
          done: run.done + Number(isCounted),
          phase,
          last: `${describeState(event.state)}: ${verdict}`,
        });
        run.verdicts[verdict] += 1;
        const due =
          isCounted && run.done % Math.ceil(run.budget / PLAIN_LINES) === 0 && !event.replayed;
        if (!this.live && due) printNotice(`${run.done}/${run.budget}: ${counts(run.verdicts)}`);
        break;
      }
      case "call":
        run.spending = formatSpending(event.spending);
        break;
      case "phase":
        if (!isDesign) this.note(formatPhase(event.phase));
        break;
      case "retry":
        if (performance.now() - this.lastRetryNotice < RETRY_NOTICE_MS) break;
        this.lastRetryNotice = performance.now();
        this.note(`Retrying ${toSafeLine(`${event.model}: ${event.message}`)}`);
        break;
      case "warning":
        this.note(`warning: ${event.message}`);
        break;
      case "end":
        clearInterval(this.timer);
        this.erase();
    }
  };

  /** Prints a permanent line above the panel. */
  note(message: string): void {
    this.erase();
    printNotice(message);
  }

  private draw(): void {
    const { done, budget, phase, verdicts, spending, last } = this.run;
    const filled = Math.round(BAR_WIDTH * Math.min(1, done / budget));
    const bar = "█".repeat(filled) + "░".repeat(BAR_WIDTH - filled);
    const lines = [
      `${bar} ${done}/${budget}${this.wording.isDesign ? "" : `, phase ${phase}`}`,
      this.wording.counts(verdicts),
      spending,
      last,
    ];
    // With wrapping off, each line takes one row however narrow the terminal, so erasing is exact.
    const panel = `\x1b[?7l${lines.map(toSafeLine).join("\n")}\x1b[?7h\n`;
    process.stderr.write(this.eraseSequence() + panel);
    this.drawnLines = lines.length;
  }

  private erase(): void {
    if (this.drawnLines > 0) process.stderr.write(this.eraseSequence());
    this.drawnLines = 0;
  }

  private eraseSequence(): string {
    return this.drawnLines > 0 ? `\x1b[${this.drawnLines}F\x1b[J` : "";
  }
}

interface RunProgress {
  readonly budget: number;
  readonly verdicts: ReturnType<typeof countVerdicts>;
  done: number;
  phase: number;
  spending: string;
  last: string;
}

function initialProgress(budget: number): RunProgress {
  return { budget, verdicts: countVerdicts([]), done: 0, phase: 1, spending: "", last: "" };
}
