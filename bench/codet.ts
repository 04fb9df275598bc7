import { join } from "node:path";
import { replayCodeT } from "../test/support/codet-replay.js";
import { DATA } from "../test/support/data.js";
import { inTempDir, report } from "./measure.js";

export function codeTReplay(): Promise<void> {
  return inTempDir(async (dir) => {
    const began = performance.now();
    const { metrics, assertions, score } = await replayCodeT(join(DATA, "codet"), dir, () => true);
    const minutes = (performance.now() - began) / 60_000;
    const points = (name: string): number => 100 * (metrics[name] ?? NaN);
    const atK = (name: string, ks: readonly number[]): string =>
      ks.map((k) => points(`${name}PassAt${k}`).toFixed(1)).join(" / ");

    const sorted = assertions.toSorted((a, b) => a - b);
    const [mean, median] = [
      metrics.assertions?.toFixed(1),
      ((sorted[81] ?? NaN) + (sorted[82] ?? NaN)) / 2,
    ];
    report("assertions for a problem", `mean ${mean ?? ""}, median ${median}`, [
      "55.6 and 42",
      mean === "55.6" && median === 42,
    ]);
    report("baseline pass@1/10/100", atK("baseline", [1, 10, 100]), [
      "pass@1 22.1",
      atK("baseline", [1]) === "22.1",
    ]);
    report("ranked pass@1/2/10", atK("ranked", [1, 2, 10]), [
      "pass@1 within 1.5 of 36.7",
      Math.abs(points("rankedPassAt1") - 36.7) <= 1.5,
    ]);
    report("the submitted programs", `${(100 * (score ?? NaN)).toFixed(1)} pass`);
    report(
      "no consensus",
      `${Math.round((metrics.noConsensus ?? NaN) * assertions.length)} of ${assertions.length}`,
    );
    report("time", `${minutes.toFixed(1)} minutes`, ["under 30", minutes < 30]);
  });
}
