import type { JSX } from "preact";
import { evidenceSentences, findingSentence } from "../../../findings/sentences.js";
import { toSafeLine } from "../../../safe-text.js";
import type { ModelReport } from "../../../report.js";
import { routeHref } from "../route.js";

export function FindingList({ model }: { model: ModelReport }): JSX.Element {
  return (
    <>
      {model.findings.map((finding) => (
        <div class="finding" key={finding.concepts.join()}>
          <p>{findingSentence(finding)}</p>
          <p class="note">
            See it fail:{" "}
            {finding.examples.map(({ dir, node, evaluation, title }, i) => (
              <>
                {i > 0 && " · "}
                <a
                  href={routeHref({
                    view: "node",
                    run: toSafeLine(dir),
                    node,
                    evaluation: String(evaluation),
                  })}
                >
                  {title || `evaluation ${evaluation}`}
                </a>
              </>
            ))}
          </p>
        </div>
      ))}
      <p>{evidenceSentences(model).join(" ")}</p>
    </>
  );
}
