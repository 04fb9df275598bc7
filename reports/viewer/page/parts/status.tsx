import type { JSX } from "preact";

const TONES = new Map([
  ["passed", "good"],
  ["void", "neutral"],
  ["disputed", "neutral"],
  ["skipped", "neutral"],
]);
const SYMBOLS = { good: "✓", neutral: "○", bad: "✗" };

export function statusTone(status: string): keyof typeof SYMBOLS {
  return (TONES.get(status) ?? "bad") as keyof typeof SYMBOLS;
}

/** Shows a verdict or test status with a symbol and a word as well as a colour. */
export function StatusBadge({ status }: { status: string }): JSX.Element {
  const tone = statusTone(status);
  return (
    <span class={`status ${tone}`}>
      {SYMBOLS[tone]} {status}
    </span>
  );
}
