import type { JSX } from "preact";
import { evidenceSentences, findingSentence } from "../../../findings/sentences.js";
import { plainLine } from "../../../plain-text.js";
import type { ModelReport } from "../../../report.js";
import { href } from "../route.js";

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
                  href={href({
                    view: "node",
                    run: plainLine(dir),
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
