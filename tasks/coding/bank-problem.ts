/** What may be wrong with a bank's challenge. */

export interface BankProblem {
  readonly reason: string;
  readonly explanation: string;
  /** Only the reference may be at fault, so programs can still be graded on the tests. */
  readonly isReferenceFault?: boolean;
}

export const FAILING_REFERENCE = "failing-reference";
export const BROKEN_ITEM = "broken-item";

export function failingReference(
  failures: readonly { status: string; message?: string }[],
  testsName: string,
): BankProblem {
  const wrong = failures.find(({ status }) => status !== "timeout" && status !== "memory");
  const explanation = wrong
    ? `Its reference fails its own ${testsName} (${firstLine(wrong.message)}). Fix the reference or the test.`
    : `Its reference runs out of time or memory on its own ${testsName}. Raise --timeout or memoryMiB.`;
  return { reason: FAILING_REFERENCE, explanation, isReferenceFault: true };
}

export function brokenItem(explanation: string): BankProblem {
  return { reason: BROKEN_ITEM, explanation: firstLine(explanation) };
}

export function firstLine(message = ""): string {
  return message.split("\n", 1).join("").slice(0, 200);
}
