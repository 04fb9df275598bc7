/** Writes a recipe's program in JavaScript, TypeScript or C++, for simulated models. */

import { PROCEDURAL_ENTRY_POINT } from "../../challenges/procedural/python.js";
import { fillParameter, type RecipeStep } from "../../challenges/procedural/step-kinds.js";

/**
 * Each step fills `out` from the `n` numbers of `xs`. It is written in the part of JavaScript that
 * a few replacements turn into C++. A test checks each against its Python.
 */
const STEP_BODIES: Readonly<Record<string, string>> = {
  running_totals: `let total = 0;
for (const x of xs) out.push(total = mod(total + x, K));`,
  add_positions: `for (let i = 0; i < n; i++) out.push(xs[i] + K * i);`,
  count_smaller: `for (let i = 0; i < n; i++) {
    let x = xs[i];
    for (let j = i + 1; j < n; j++) if (xs[j] < xs[i]) x += K;
    out.push(x);
}`,
  halve_or_raise: `for (const x of xs) out.push(x % 2 == 0 ? x / 2 : x + K);`,
  by_band: `for (const x of xs) out.push(x < 0 ? -x : x > K ? x - K : 2 * x);`,
  by_divisor: `for (const x of xs) out.push(x % 6 == 0 ? K : x % 3 == 0 ? x + K : x - 1);`,
  apply_twice: `for (const x of xs) out.push(mod(3 * mod(3 * x + K, 101) + K, 101));`,
  compose_by_index: `for (let i = 0; i < n; i++) out.push(i % 2 ? 2 * (xs[i] + K) : 2 * xs[i] + K);`,
  fold_pairs: `for (let i = 0; i < n; i++) out.push(Math.abs(xs[i] - xs[(i + 1) % n]) + K);`,
  first_of_each_remainder: `for (const x of xs) {
    let seen = 0;
    for (const y of out) if ((x - y) % K == 0) seen++;
    if (!seen) out.push(x);
}`,
  add_group_sizes: `for (const x of xs) {
    let count = 0;
    for (const y of xs) if ((x - y) % K == 0) count++;
    out.push(x + count);
}`,
  merge_on_stack: `for (const x of xs) {
    let top = out.length - 1;
    if (top >= 0 && (out[top] + x) % K == 0) out[top] += x;
    else out.push(x);
}`,
  window_sums: `for (let i = 0; i < n; i++) {
    let total = 0;
    for (let j = i; j >= 0 && j > i - K; j--) total += xs[j];
    out.push(total);
}`,
  add_common_divisor: `for (const x of xs) {
    let divisor = K;
    while (x % divisor || K % divisor) divisor--;
    out.push(x + divisor);
}`,
  greedy_batches: `for (const x of xs) {
    let top = out.length - 1;
    if (top >= 0 && out[top] + x <= K) out[top] += x;
    else out.push(x);
}`,
  divide_safely: `for (const x of xs) out.push(x % 4 == 0 ? -1 : x + (K - K % mod(x, 4)) / mod(x, 4));`,
  look_up_safely: `for (const x of xs) out.push(mod(x, K) < n ? x + xs[mod(x, K)] : x - 1);`,
  validate_length: `if (n == K) throw new Error("ValueError: bad length");
for (const x of xs) out.push(x);
out.push(n);`,
  swap_halves: `if (n <= K) return xs;
const first = [], second = [];
for (let i = 0; i < n; i++) (2 * (i + 1) <= n ? first : second).push(xs[i]);
for (const x of SELF(second)) out.push(x);
for (const x of SELF(first)) out.push(x);`,
  sum_of_quotients: `for (const x of xs) {
    let total = x;
    for (let rest = x; rest >= K; total += rest) rest = (rest - rest % K) / K;
    out.push(total);
}`,
  digit_sums: `for (const x of xs) {
    let total = x;
    for (let rest = Math.abs(x); rest; rest = (rest - rest % K) / K) total += rest % K;
    out.push(total);
}`,
  sort_by_remainder: `for (let r = 0; r < K; r++) for (const x of xs) if (mod(x, K) == r) out.push(x);`,
  sort_by_distance: `for (let i = 0; i < n; i++) {
    let x = xs[i], j = i;
    // Of two at one distance, the one above K gets the lower rank.
    let rank = Math.abs(4 * (x - K) - 1);
    for (out.push(x); j > 0 && Math.abs(4 * (out[j - 1] - K) - 1) > rank; j--) out[j] = out[j - 1];
    out[j] = x;
}`,
  sort_blocks: `for (let i = 0; i < n; i++) {
    let j = i;
    for (out.push(xs[i]); j % K && out[j - 1] < xs[i]; j--) out[j] = out[j - 1];
    out[j] = xs[i];
}`,
  next_larger: `for (let i = 0; i < n; i++) {
    let j = i + 1;
    while (j < n && xs[j] < xs[i] + K) j++;
    out.push(xs[j < n ? j : i]);
}`,
  insertion_points: `for (const x of xs) {
    let count = 0;
    for (const y of xs) if (y < x + K) count++;
    out.push(x + count);
}`,
  rotate_to_match: `let at = n - 1;
while (at >= 0 && xs[at] % K) at--;
for (let i = 0; i < n; i++) out.push(xs[at < 0 ? i : (at + i) % n]);
if (at < 0) out.push(-1);`,
  best_spaced_sums: `for (let i = 0; i < n; i++) {
    let skip = i ? out[i - 1] : 0, take = xs[i] + (i >= K ? out[i - K] : 0);
    out.push(Math.max(skip, take));
}`,
  cheapest_paths: `for (let i = 0; i < n; i++) {
    let best = i ? out[i - 1] : 0;
    for (let j = i - 1; j >= 0 && j >= i - K; j--) best = Math.min(best, out[j]);
    out.push(xs[i] + best);
}`,
  longest_chains: `for (let i = 0; i < n; i++) {
    let best = 0;
    for (let j = 0; j < i; j++) if (xs[j] + K <= xs[i]) best = Math.max(best, out[j] - xs[j]);
    out.push(xs[i] + best + 1);
}`,
};

const TO_CPP: readonly (readonly [RegExp, string])[] = [
  [/function mod\(x, m\)/, "long long mod(long long x, long long m)"],
  [/function (\w+)\((\w+)\)/g, "vector<long long> $1(vector<long long> $2)"],
  [/const (.*) = \[\];/g, "vector<long long> $1;"],
  [/ = \[\],/g, ","],
  [/for \(const (\w+) of /g, "for (long long $1 : "],
  [/\blet /g, "long long "],
  [/(\w+)\.length/g, "(long long)$1.size()"],
  [/\.push\(/g, ".push_back("],
  [/Math\./g, ""],
  [/new Error/g, "runtime_error"],
];

export function writeBraceProgram(steps: readonly RecipeStep[], language: string): string {
  const named = steps.map(({ kind, k }, i) => {
    const name = `${kind.name}_${i + 1}`;
    return { name, body: fillParameter(STEP_BODIES[kind.name] ?? "", k).replaceAll("SELF", name) };
  });
  const indented = (body: string): string => body.replace(/^/gm, "    ");
  const result = named.reduce((inner, { name }) => `${name}(${inner})`, "numbers");
  const program = [
    "function mod(x, m) {\n    return ((x % m) + m) % m;\n}\n",
    ...named.map(
      ({ name, body }) =>
        `function ${name}(xs) {\n${indented(`let n = xs.length;\nconst out = [];\n${body}\nreturn out;`)}\n}\n`,
    ),
    `function ${PROCEDURAL_ENTRY_POINT}(numbers) {\n    return ${result};\n}\n`,
  ].join("\n");
  if (language === "typescript")
    return program.replace(/(function \w+\(\w+)\)/g, "$1: number[]): number[]");
  if (language !== "cpp") return program;
  const translated = TO_CPP.reduce(
    (text, [pattern, replacement]) => text.replace(pattern, replacement),
    program,
  );
  return `#include <bits/stdc++.h>\nusing namespace std;\n\n${translated}`;
}
