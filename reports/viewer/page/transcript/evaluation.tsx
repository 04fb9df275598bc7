import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { TranscriptStep } from "../../../../challenges/outcome.js";
import type { Evaluation } from "../../../../trees/tree.js";
import type { EvaluationTexts } from "../../../evaluation-texts.js";
import { explainOutcome, formatCount } from "../../../format.js";
import { taskMetrics } from "../../../rates.js";
import type { TextsByNumber } from "../../data.js";
import { StatusBadge } from "../parts/status.js";
import { Calls } from "./calls.js";
import { StepView } from "./step.js";

interface Props {
  readonly evaluation: Evaluation;
  readonly load: () => Promise<TextsByNumber>;
}

export function EvaluationView({ evaluation, load }: Props): JSX.Element {
  const { number, phase, title, verdict, reason, attempts, fixerRan, recordedVerdict } = evaluation;
  const explanation = explainOutcome(evaluation);
  const [texts, setTexts] = useState<EvaluationTexts | string>("Loading…");
  useEffect(() => {
    load().then(
      (found) => setTexts(found[number] ?? "The journal holds nothing of this evaluation."),
      () => setTexts("Its texts cannot be read just now."),
    );
  }, [number]);

  const facts = [
    reason,
    attempts > 0 && `${formatCount(attempts, "attempt")}${fixerRan ? " and the fixer" : ""}`,
    recordedVerdict && `recorded as ${recordedVerdict}`,
    `evaluation ${number}, phase ${phase}`,
  ];
  const tags = [
    ...Object.entries(evaluation.labels ?? {}).map(
      ([name, labels]) => `${name}: ${labels.join(", ") || "none"}`,
    ),
    ...taskMetrics(evaluation).map((pair) => pair.join(": ")),
  ];
  return (
    <article>
      <h3>{title || `Evaluation ${number}`}</h3>
      <p>
        <StatusBadge status={verdict} /> {facts.filter(Boolean).join(" · ")}
      </p>
      {explanation && <pre class="message">{explanation}</pre>}
      <p class="tags">
        {tags.map((tag) => (
          <span key={tag}>{tag}</span>
        ))}
      </p>
      {typeof texts === "string" ? (
        <p class="note">{texts}</p>
      ) : (
        <>
          {texts.transcript.map((step, i) => (
            <StepView
              key={i}
              step={step}
              earlier={texts.transcript.slice(0, i)}
              open={startsOpen(step, i, texts.transcript)}
            />
          ))}
          <Calls calls={texts.calls} />
        </>
      )}
    </article>
  );
}

const MAX_OPEN = 16;

/** Returns whether a step starts expanded. Set-up code and a long transcript's middle do not. */
function startsOpen(
  { code, isAttempt, checks = [] }: TranscriptStep,
  i: number,
  all: readonly TranscriptStep[],
): boolean {
  if (i === 0 || i === all.length - 1) return true;
  return all.length <= MAX_OPEN && (code === undefined || isAttempt === true || checks.length > 0);
}
