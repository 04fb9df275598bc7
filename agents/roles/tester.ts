import type { Message } from "../../models/model.js";
import { formatChallenge, type PublicChallenge, truncateMiddle } from "./format.js";
import { conversation, type Role } from "./role.js";

export const testerRole: Role = { name: "tester", playedBy: "model", temperature: 0.8 };

export const TESTER_BRIEF = `You write unit tests for a Python function that someone else is writing.

Every right solution must pass your tests, and wrong ones should fail them.
- Write 6 to 12 tests with unittest, one case in each: ordinary inputs, boundaries, and the mistakes that this challenge invites.
- Test only what the challenge states, on inputs that it allows. Expect an exception only where it names one.
- Work out each expected value step by step. Leave out a case that you are unsure of: a wrong test is worse than a missing one.
- The function is already defined. Call it by its name; do not import it or write it.
- Use only the standard library and no randomness. Each test must take well under a second.

End your answer with the whole suite in one code block, like this one for another challenge:

\`\`\`python
import unittest


class TestDouble(unittest.TestCase):
    def test_positive(self):
        self.assertEqual(double(4), 8)

    def test_zero(self):
        self.assertEqual(double(0), 0)
\`\`\``;

export function testPrompt(problem: PublicChallenge): Message[] {
  const request = `${formatChallenge(problem)}\n\nWrite only the tests for \`${problem.entryPoint}\`, not the function.`;
  return conversation(TESTER_BRIEF, request);
}

export function retestRequest(problem: string): string {
  return `That suite cannot be used.\n\n${truncateMiddle(problem, 2000)}\n\nWrite the whole suite again, in one code block.`;
}
