import type { JSX } from "preact";
import { evidenceSentences, findingSentence } from "../../../findings/sentences.js";
import type { ModelReport } from "../../../report.js";
import { exampleHref } from "../route.js";

export function FindingList({ model }: { model: ModelReport }): JSX.Element {
  return (
    <>
      {model.findings.map((finding) => (
        <div class="finding" key={finding.concepts.join()}>
          <p>{findingSentence(finding)}</p>
          <p class="note">
            See it fail:{" "}
            {finding.examples.map((example, i) => (
              <>
                {i > 0 && " · "}
                <a href={exampleHref(example)}>
                  {example.title || `evaluation ${example.evaluation}`}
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
