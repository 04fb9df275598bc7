import {
  blankStringsAndComments,
  findCall,
  splitBracketedItems,
} from "../../../languages/python/source.js";

const LITERALS: readonly (readonly [RegExp, string])[] = [
  [/^(?:True|False)$/, "bool"],
  [/^[-+]?\d[\d_]*$/, "int"],
  [/^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i, "float"],
  [/^r?(["']) *\1$/, "str"],
  [/^\[.*\]$/s, "list"],
  [/^\((?:.*,.*)?\)$/s, "tuple"],
  [/^\{(?:.*:.*)?\}$/s, "dict"],
  [/^\{.*\}$/s, "set"],
];

/**
 * Infers a signature from the first call in the tests, and returns a hint that shows both. The
 * expected result is not revealed.
 */
export function signatureHint(suite: string, entryPoint: string): string | undefined {
  const call = findCall(suite, entryPoint);
  if (call === undefined) return undefined;
  const seen = new Map<string, number>();
  const parameters = call.args.map((arg) => {
    const [, keyword, value = arg] = /^(\w+) *=(?!=) *(.*)/s.exec(arg) ?? [];
    const stem = ["arg", kindOf(value) ?? []].flat().join("_");
    const times = (seen.get(stem) ?? 0) + 1;
    seen.set(stem, times);
    return [keyword ?? (times > 1 ? `${stem}_${times}` : stem), typeOf(value) ?? []]
      .flat()
      .join(": ");
  });
  return `Signature: \`${entryPoint}(${parameters.join(", ")})\`\nIt is called like this: \`${call.text}\``;
}

function kindOf(value: string): string | undefined {
  const code = blankStringsAndComments(value);
  return LITERALS.find(([pattern]) => pattern.test(code))?.[1];
}

/** Returns a literal's type annotation. A list's element type is taken from its first item. */
function typeOf(value: string): string | undefined {
  const kind = kindOf(value);
  if (kind !== "list") return kind;
  const element = typeOf(splitBracketedItems(value, 0)?.items[0] ?? "");
  return element ? `List[${element}]` : "List";
}
