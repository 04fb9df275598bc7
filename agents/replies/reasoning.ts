const TAG = "(?:think|thinking|thought|reasoning)";
const OPENING = new RegExp(String.raw`^\s*<(${TAG})>`, "i");
/** Matches a closing tag that has no opening tag, unless the tag is inside a line of code. */
const LONE_CLOSING = new RegExp(
  String.raw`^</${TAG}>|</${TAG}>(?=[ \t]*(?:$|\x60{3}|[A-Z]))`,
  "im",
);

/** Returns the text after a reply's reasoning block, or undefined if the block is never closed. */
export function stripReasoning(reply: string): string | undefined {
  let text = reply.replace(/\r\n?/g, "\n").replace(/^\uFEFF/, "");
  if (!OPENING.test(text)) {
    const closing = LONE_CLOSING.exec(text);
    return closing ? text.slice(closing.index + closing[0].length) : text;
  }
  for (let opening = OPENING.exec(text); opening; opening = OPENING.exec(text)) {
    const closing = new RegExp(`</${opening[1] ?? ""}>`, "i").exec(text);
    if (closing === null) return undefined;
    text = text.slice(closing.index + closing[0].length);
  }
  return text;
}
