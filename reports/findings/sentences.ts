/** Findings in words, for the terminal and the page alike. */

import { formatCount } from "../format.js";
import type { Finding, Findings } from "./findings.js";

/** With more of the pairs open than this, finding nothing says little. */
const MOSTLY_OPEN = 0.5;

export function findingSentence(finding: Finding): string {
  const { concepts, passed, scored, successRate, interval, expectedRate, kind, basis } = finding;
  const [where, from] =
    concepts.length === 1
      ? [`Weak at ${concepts.join("")}`, "the other concepts"]
      : [`Weak where ${concepts.join(" meets ")}`, "the two concepts apart"];
  const which = basis.phase3
    ? `${basis.failed} of ${basis.scored} fresh challenges in phase 3`
    : undefined;
  const pattern =
    kind === "systematic"
      ? `Systematic: it failed ${which ?? "at least four in five"}.`
      : `Incidental: it failed ${which ? `only ${which}` : "fewer than four in five"}.`;
  return (
    `${where}: it passed ${passed} of ${scored} there, or ${whole(successRate)} ` +
    `(95% interval ${interval.map(whole).join(" to ")}), against ${whole(expectedRate)} expected ` +
    `from ${from}. ${pattern}`
  );
}

/** What the findings leave open. With no finding, this is all there is to say. */
export function evidenceSentences({ findings, leads, evidence }: Findings): string[] {
  const { scored, pairs, open } = evidence;
  if (scored === 0) {
    return [
      "Nothing can be said of weaknesses: no challenge with concept labels was passed or failed.",
    ];
  }
  if (pairs === 0)
    return ["Nothing can be said of weaknesses: there is one concept, and none to set beside it."];
  const further = findings.length > 0 ? "further " : "";
  const remedy = "That takes more challenges. Of the searches, --search guided needs the fewest.";
  const verdict =
    open > MOSTLY_OPEN * pairs
      ? `There is too little evidence to name a ${further}weakness or to rule one out: ${formatCount(scored, "outcome")} left ${open.toLocaleString("en")} of ${formatCount(pairs, "pair")} of concepts undecided. ${remedy}`
      : `No ${further}weakness stands out in ${formatCount(scored, "outcome")}.` +
        (open > 0
          ? ` They are too few to judge ${open} of ${formatCount(pairs, "pair")} of concepts.`
          : "");
  const named = leads.map(
    (lead) => `${lead.concepts.join(" + ")} (${whole(lead.probability)} likely)`,
  );
  return [verdict, ...(named.length > 0 ? [`Suspected, but not shown: ${named.join(", ")}.`] : [])];
}

function whole(rate: number): string {
  return `${Math.round(100 * rate)}%`;
}
