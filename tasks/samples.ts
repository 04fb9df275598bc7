import { passAtK } from "../stats/pass-at-k.js";
import type { Ruling } from "./ruling.js";
import { afterVerdict } from "./unjudgeable.js";

/** Draws up to `count` samples. The first decides the verdict, so a later breakdown only ends them. */
export async function drawSamples<T>(count: number, draw: (i: number) => Promise<T>): Promise<T[]> {
  const samples = [await draw(0)];
  while (samples.length < count) {
    const sample = await afterVerdict(draw(samples.length));
    if (sample === undefined) break;
    samples.push(sample);
  }
  return samples;
}

/**
 * Independent tries at one challenge. The first decides the verdict, which so remains a draw of
 * pass@1; the reward and the metrics count them all.
 */
export function overSamples(
  samples: readonly { passed: boolean; ending: string; explanation?: string }[],
): Ruling {
  const [n, correct] = [samples.length, samples.filter(({ passed }) => passed).length];
  const ks = [1, 2, 5].filter((k) => k <= n);
  return {
    passed: samples[0]?.passed ?? false,
    explanation: samples[0]?.explanation,
    endings: samples.map(({ ending }) => ending),
    reward: correct / n,
    metrics: Object.fromEntries(ks.map((k) => [`passAt${k}`, passAtK(n, correct, k)])),
  };
}
