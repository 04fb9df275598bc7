import type { JSX } from "preact";
import { DIFFICULTIES } from "../../../../concepts/state.js";
import { VERDICTS } from "../../../../challenges/outcome.js";
import type { PageContext } from "../page-context.js";
import { Choice, PhaseChoice } from "./choice.js";

export function Filters(ctx: PageContext): JSX.Element {
  const { model, route } = ctx;
  const concepts = new Set(["", route.concepts ?? "", ...Object.keys(model.byConcept)]);
  return (
    <>
      <Choice label="Concept" route={route} name="concepts" options={[...concepts]} />
      <Choice label="Difficulty" route={route} name="difficulty" options={["", ...DIFFICULTIES]} />
      <PhaseChoice {...ctx} />
      <Choice label="Verdict" route={route} name="verdict" options={["", ...VERDICTS]} />
    </>
  );
}
