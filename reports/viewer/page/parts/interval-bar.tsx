import type { JSX } from "preact";
import { formatScore } from "../../../format.js";
import type { Score } from "../../../score/score.js";

type Estimate = Pick<Score, "score" | "interval">;

/** Draws scores and intervals on a 0 to 100% scale. A second score differs in shape and colour. */
export function IntervalBar({
  estimates,
}: {
  estimates: readonly (Estimate | undefined)[];
}): JSX.Element {
  const at = (rate: number): string => `${100 * rate}%`;
  return (
    <div
      class="intervals"
      role="img"
      aria-label={estimates.map((each) => each && formatScore(each)).join(" against ")}
    >
      {estimates.map((estimate, i) => (
        <div key={i} class={`interval series-${i}`}>
          {estimate?.interval && (
            <>
              <span
                class="span"
                style={{ left: at(estimate.interval[0]), right: at(1 - estimate.interval[1]) }}
              />
              <span class="point" style={{ left: at(estimate.score ?? 0) }} />
            </>
          )}
        </div>
      ))}
    </div>
  );
}

export function IntervalScale(): JSX.Element {
  return (
    <div class="scale" aria-hidden>
      <span>0</span>
      <span>50</span>
      <span>100%</span>
    </div>
  );
}
