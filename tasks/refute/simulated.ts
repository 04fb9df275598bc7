import type { ReplySimulator } from "../../models/model.js";
import { pythonLiteral } from "../../languages/python/literal.js";
import type { RefuteItem } from "./item.js";
import type { RefutePromptKind } from "./prompts.js";
import { formatTags } from "../../agents/roles/format.js";

const ILLEGAL_INPUT_RATE = 0.15;

/**
 * Simulates a model that submits the known refuting input if it is able enough. Otherwise it
 * submits the example or, occasionally, an illegal input.
 */
export function simulatedFalsifier(
  item: RefuteItem,
  form: RefutePromptKind,
  isFirstTurn: boolean,
): ReplySimulator {
  return ({ isAble, random }) => {
    const example = item.example?.input ?? "";
    const witness = isAble(item, item.incorrect) ? item.witness : undefined;
    const input = witness ?? (random() < ILLEGAL_INPUT_RATE ? "?" : example);
    const printer = `print(${pythonLiteral(input.trimEnd())})`;
    const choices = [example, example, input].map((each) => each.trimEnd());
    const generator = `import random\nprint(random.choice(${pythonLiteral(choices)}))`;
    if (form === "search")
      return formatTags({ generator, brute_force: witness ? item.reference : item.incorrect });
    if (form === "oracleSearch") return formatTags({ generator });
    if (form === "agent" && isFirstTurn)
      return formatTags({ action: "run", program: item.incorrect, printer });
    return formatTags({ action: "submit", printer });
  };
}
