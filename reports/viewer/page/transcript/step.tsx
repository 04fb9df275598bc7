import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { TranscriptStep } from "../../../../challenges/outcome.js";
import { groupBy } from "../../../../support/collections.js";
import { StatusBadge, statusTone } from "../parts/status.js";
import { Code, Diff } from "./code.js";
import { Markdown } from "./markdown.js";
import { testLines } from "./test-lines.js";

type Check = NonNullable<TranscriptStep["checks"]>[number];

const STATEMENT_TITLE = /^(?:Challenge|Problem|Statement)\b/;

/** Shows a transcript step of any task: its text, its code or diff, and its checks. */
export function StepView({
  step,
  earlier,
  open,
}: {
  step: TranscriptStep;
  earlier: readonly TranscriptStep[];
  open: boolean;
}): JSX.Element {
  const { title, text, code, checks = [], revises } = step;
  const before = earlier.findLast((each) => each.title === revises)?.code;
  const [showAll, setShowAll] = useState(false);
  const tally = groupBy(checks, ({ status }) => status).map(
    (group) => `${group.length} ${group[0].status}`,
  );
  const marks = new Map(
    checks.flatMap(({ name, status }) =>
      testLines(code ?? "", name).map((line) => [line, status] as const),
    ),
  );
  const suites = earlier.filter(({ isAttempt }) => !isAttempt).toReversed();
  return (
    <details class="step" open={open}>
      <summary>
        {title} <small>{tally.join(", ")}</small>
      </summary>
      {text &&
        (STATEMENT_TITLE.test(title) ? <Markdown text={text} /> : <pre class="prose">{text}</pre>)}
      {code !== undefined && before !== undefined && (
        <p class="note">
          {showAll ? "The whole code." : `Changes since “${revises ?? ""}”.`}{" "}
          <button type="button" onClick={() => setShowAll(!showAll)}>
            {showAll ? "Show the changes" : "Show the whole"}
          </button>
        </p>
      )}
      {code !== undefined &&
        (before === undefined || showAll ? (
          <Code code={code} marks={marks} />
        ) : (
          <Diff before={before} after={code} />
        ))}
      {checks
        .toSorted(
          (a, b) =>
            Number(statusTone(a.status) === "good") - Number(statusTone(b.status) === "good"),
        )
        .map((check, i) => (
          <CheckView key={i} check={check} suites={suites} />
        ))}
    </details>
  );
}

/** Shows a check that expands to its message and the test's source, if an earlier step has it. */
function CheckView({
  check,
  suites,
}: {
  check: Check;
  suites: readonly TranscriptStep[];
}): JSX.Element {
  const [open, setOpen] = useState(false);
  const { name, status, message } = check;
  const source = (open ? suites : [])
    .map(({ code = "" }) =>
      testLines(code, name)
        .map((line) => code.split("\n")[line])
        .join("\n"),
    )
    .find((lines) => lines !== "");
  return (
    <details class="check" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>
        <StatusBadge status={status} /> <code>{name}</code> <small>{message?.split("\n", 1)}</small>
      </summary>
      {source && <pre class="message">{source}</pre>}
      {message && <pre class="message">{message}</pre>}
    </details>
  );
}
