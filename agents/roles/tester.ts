import type { Message } from "../../models/model.js";
import { definePrompt, renderPrompt } from "../prompt.js";
import { challengeVariables, type PublicChallenge } from "./format.js";
import type { Role } from "./role.js";

export const testerRole: Role = { name: "tester", playedBy: "model", temperature: 0.8 };

const TESTER_PROMPT = definePrompt("tester", {
  system: `You write unit tests for a {{language}} {{answer}} that someone else is writing.

Every right solution must pass your tests, and wrong ones should fail them.
- Write 6 to 12 tests with {{testFramework}}, one case in each: ordinary inputs, boundaries, and the mistakes that this challenge invites.
- Test only what the challenge states, on inputs that it allows. Expect an exception only where it names one.
- Work out each expected value step by step. Leave out a case that you are unsure of: a wrong test is worse than a missing one.
- The function is already defined. Call it by its name; do not import it or write it.
- {{libraries}} and no randomness. Each test must take well under a second.

End your answer with the whole suite in one code block, like this one for another challenge:

{{exampleSuite}}`,
  user: "{{challenge}}\n\nWrite only the tests for `{{entryPoint}}`, not the function.",
});

export function testPrompt(problem: PublicChallenge): Message[] {
  return renderPrompt(TESTER_PROMPT, challengeVariables(problem));
}

export const TESTER_RETRY_PROMPT = definePrompt("tester.retry", {
  user: "That suite cannot be used.\n\n{{problem}}\n\nWrite the whole suite again, in one code block.",
});
