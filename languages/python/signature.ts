/** Reads the types of a Python signature, so that it can be written in another language. */

import { splitBracketedItems } from "./source.js";

export type ValueType =
  | { readonly kind: "int" | "float" | "str" | "bool" | "unknown" }
  | { readonly kind: "list" | "set" | "optional"; readonly item: ValueType }
  | { readonly kind: "dict"; readonly key: ValueType; readonly item: ValueType }
  | { readonly kind: "tuple"; readonly items: readonly ValueType[] };

export interface PythonSignature {
  readonly name: string;
  readonly parameters: readonly { readonly name: string; readonly type: ValueType }[];
  readonly result: ValueType;
}

const UNKNOWN = { kind: "unknown" } as const;

/** Returns undefined unless the function takes a fixed list of parameters. */
export function parseSignature(signature: string): PythonSignature | undefined {
  const head = /^\s*def +(\w+) *(?=\()/.exec(signature);
  const list = head && splitBracketedItems(signature, head[0].length);
  if (!head || !list) return undefined;
  const parameters = list.items
    .filter((item) => item !== "self")
    .map((item) => /^(\w+)\s*(?::([^=]*))?(?:=|$)/.exec(item));
  if (!parameters.every((each) => each !== null)) return undefined;
  return {
    name: head[1] ?? "",
    parameters: parameters.map(([, name = "", annotation]) => ({
      name,
      type: parseType(annotation),
    })),
    result: parseType(/->([^:]*)/.exec(signature.slice(list.end))?.[1]),
  };
}

function parseType(annotation = ""): ValueType {
  const text = annotation.replace(/["']|typing\./g, "").trim();
  const optional = /^None *\|(.*)|(.*)\| *None$/s.exec(text);
  if (optional) return { kind: "optional", item: parseType(optional[1] ?? optional[2]) };
  if (text === "int" || text === "float" || text === "str" || text === "bool")
    return { kind: text };

  const name = /^\w+(?=\[)/.exec(text)?.[0] ?? "";
  const list = name ? splitBracketedItems(text, name.length) : undefined;
  if (list?.end !== text.length) return UNKNOWN;
  const items = list.items.map((item) => parseType(item));
  const [item = UNKNOWN, second = UNKNOWN] = items;
  const kind = name.toLowerCase().replace("frozenset", "set").replace("sequence", "list");
  if (kind === "list" || kind === "set" || kind === "optional") return { kind, item };
  if (kind === "dict") return { kind, key: item, item: second };
  if (kind !== "tuple") return UNKNOWN;
  return list.items[1] === "..." ? { kind: "list", item } : { kind, items };
}
