import type { JSX } from "preact";

const TONES = new Map([
  ["passed", "good"],
  ["void", "neutral"],
  ["disputed", "neutral"],
  ["skipped", "neutral"],
]);
const SIGNS = { good: "✓", neutral: "○", bad: "✗" };

export function statusTone(status: string): keyof typeof SIGNS {
  return (TONES.get(status) ?? "bad") as keyof typeof SIGNS;
}

/** A verdict or a test's status, by sign and word as well as by colour. */
export function StatusBadge({ status }: { status: string }): JSX.Element {
  const tone = statusTone(status);
  return (
    <span class={`status ${tone}`}>
      {SIGNS[tone]} {status}
    </span>
  );
}
