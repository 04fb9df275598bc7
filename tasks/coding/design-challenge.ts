import { readDesign } from "../../agents/replies/read-design.js";
import { designer, designPrompt, redesignRequest } from "../../agents/roles/designer.js";
import { followUp } from "../../agents/roles/role.js";
import type { Challenge } from "../../concepts/challenge.js";
import { canonicalName, type Concept } from "../../concepts/concept.js";
import type { Step } from "../../concepts/outcome.js";
import type { State } from "../../concepts/state.js";
import type { TaskContext } from "../task.js";
import { Unjudgeable } from "./unjudgeable.js";

export const DESIGN_TRIES = 3;

export async function designChallenge(
  state: State,
  known: readonly Concept[],
  context: TaskContext,
  transcript: Step[],
): Promise<Challenge> {
  const used = await context.usedTitles();
  const concepts = known.filter(({ name }) => state.concepts.includes(name));
  let messages = designPrompt(concepts, state.difficulty, used);
  for (let tries = 1; ; tries++) {
    const reply = await context.ask(designer, messages);
    const design = readDesign(reply);
    let problem: string;
    if ("problem" in design) problem = design.problem;
    else if (used.some((title) => canonicalName(title) === canonicalName(design.title))) {
      problem = `"${design.title}" has been used. Pose a different problem.`;
    } else {
      return {
        ...design,
        id: design.title,
        concepts: [...state.concepts],
        difficulty: state.difficulty,
      };
    }

    transcript.push({ title: `Rejected design ${tries}`, text: problem });
    if (tries === DESIGN_TRIES) {
      const remedy =
        reply.finish === "length" ? "Raise --max-tokens." : "A stronger --designer would help.";
      throw new Unjudgeable(
        "no-challenge",
        `The designer gave no usable challenge. ${problem} ${remedy}`,
      );
    }
    messages = followUp(messages, reply.text, redesignRequest(problem));
  }
}
