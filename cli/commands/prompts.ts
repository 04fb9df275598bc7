import { PROMPTS, templateDigest, templateVariables } from "../../agents/prompt.js";
import { renderTable } from "../../reports/table.js";
import { lookUpByName } from "../../support/names.js";
import "../../tasks/tasks.js";
import { type JsonFlag, printResult } from "../output.js";

/** Lists the built-in prompts, or prints one in the form that a config file takes. */
export async function promptsCommand(id: string | undefined, flags: JsonFlag): Promise<void> {
  const chosen =
    id === undefined
      ? [...PROMPTS.values()]
      : [lookUpByName("prompt", id, Object.fromEntries(PROMPTS))];
  const prompts = chosen
    .map((prompt) => ({
      ...prompt,
      digest: templateDigest(prompt.template),
      variables: templateVariables(prompt.template),
    }))
    .sort((a, b) => a.id.localeCompare(b.id, "en"));
  const { stringify } = await import("yaml");
  printResult(flags, { prompts }, () => {
    if (id !== undefined)
      return stringify(
        { prompts: { [id]: prompts[0]?.template } },
        { blockQuote: "literal", lineWidth: 0 },
      ).trimEnd();
    const columns = ["Prompt", "Digest", "Variables"].map((title) => ({ title }));
    return renderTable(
      columns,
      prompts.map((each) => [each.id, each.digest, each.variables.join(", ")]),
    );
  });
}
