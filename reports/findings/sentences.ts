/** Describes findings in sentences, for both the terminal and the viewer. */

import { formatCount, formatWholePercent } from "../format.js";
import type { Finding, Findings } from "./findings.js";

/** If more than this share of pairs is undecided, the absence of findings means little. */
const MAX_UNDECIDED_SHARE = 0.5;

export function findingSentence(finding: Finding): string {
  const { concepts, passed, scored, successRate, interval, expectedRate, kind, basis } = finding;
  const [where, from] =
    concepts.length === 1
      ? [`Weak at ${concepts.join("")}`, "the other concepts"]
      : [`Weak where ${concepts.join(" meets ")}`, "the two concepts apart"];
  const counts = basis.phase3
    ? `${basis.failed} of ${basis.scored} fresh challenges in phase 3`
    : undefined;
  const pattern =
    kind === "systematic"
      ? `Systematic: it failed ${counts ?? "at least four in five"}.`
      : `Incidental: it failed ${counts ? `only ${counts}` : "fewer than four in five"}.`;
  return (
    `${where}: it passed ${passed} of ${scored} there, or ${formatWholePercent(successRate)} ` +
    `(95% interval ${interval.map(formatWholePercent).join(" to ")}), against ${formatWholePercent(expectedRate)} expected ` +
    `from ${from}. ${pattern}`
  );
}

/** Describes what the evidence leaves undecided. With no findings, this is the whole text. */
export function evidenceSentences({ findings, leads, evidence }: Findings): string[] {
  const { scored, pairs, open } = evidence;
  if (scored === 0) {
    return [
      "Nothing can be said of weaknesses: no challenge with concept labels was passed or failed.",
    ];
  }
  if (pairs === 0)
    return [
      "Nothing can be said of weaknesses: there is one concept, and no other to compare it with.",
    ];
  const further = findings.length > 0 ? "further " : "";
  const verdict =
    open > MAX_UNDECIDED_SHARE * pairs
      ? `The ${formatCount(scored, "outcome")} cannot show or rule out a ${further}weakness at ${open.toLocaleString("en")} of ${formatCount(pairs, "pair")} of concepts. --search guided is the search for those.`
      : `No ${further}concept or pair does clearly worse than its levels predict, in ${formatCount(scored, "outcome")}.` +
        (open > 0
          ? ` They are too few to judge ${open} of ${formatCount(pairs, "pair")} of concepts.`
          : "");
  const names = leads.map(
    (lead) => `${lead.concepts.join(" + ")} (${formatWholePercent(lead.probability)} likely)`,
  );
  return [verdict, ...(names.length > 0 ? [`Suspected, but not shown: ${names.join(", ")}.`] : [])];
}
