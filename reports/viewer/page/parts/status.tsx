import type { JSX } from "preact";

const TONES = new Map([
  ["passed", "good"],
  ["void", "neutral"],
  ["disputed", "neutral"],
  ["skipped", "neutral"],
]);
const SIGNS = { good: "✓", neutral: "○", bad: "✗" };

export function toneOf(status: string): keyof typeof SIGNS {
  return (TONES.get(status) ?? "bad") as keyof typeof SIGNS;
}

/** A verdict or a test's status, by sign and word as well as by colour. */
export function Status({ status }: { status: string }): JSX.Element {
  const tone = toneOf(status);
  return (
    <span class={`status ${tone}`}>
      {SIGNS[tone]} {status}
    </span>
  );
}
