/** One operation from a list of integers to a list of integers, with one parameter. */
export interface StepKind {
  /** Names the helper in the reference. */
  readonly name: string;
  readonly concept: string;
  readonly range: readonly [low: number, high: number];
  /** `K` stands for the parameter, here and in `python`. */
  readonly sentence: string;
  /** The body of a function of `xs`. */
  readonly python: string;
  /** The same in TypeScript, with null for a ValueError. A test holds the two equal. */
  readonly apply: (xs: readonly number[], k: number) => number[] | null;
}

export interface Step {
  readonly kind: StepKind;
  readonly k: number;
}

export function withParameter(template: string, k: number): string {
  return template.replace(/\bK\b/g, String(k));
}
