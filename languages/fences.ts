/** Finds the fenced code blocks of a reply. */

/** An opening fence may have prose before it and code after it on the same line. */
const OPENING_FENCE = /(`{3,}|~{3,})[ \t]*([\w+#-]*)/;

export interface FencedBlock {
  /** The word after the opening fence, in lower case. */
  readonly tag: string;
  /** The last line of prose since the previous block. */
  readonly lead: string;
  readonly code: string;
}

/** Returns the blocks in order. If the reply was cut off, an unclosed block is omitted. */
export function findFencedBlocks(text: string, cutOff: boolean): FencedBlock[] {
  const blocks: FencedBlock[] = [];
  let lead = "";
  let open: { fence: string; indent: number; tag: string; lines: string[] } | undefined;
  const close = (): void => {
    if (open?.lines.some((line) => line.trim() !== ""))
      blocks.push({ tag: open.tag, lead, code: dedent(open.lines) });
    [open, lead] = [undefined, ""];
  };
  for (const rawLine of text.split("\n")) {
    let line = rawLine;
    if (open === undefined) {
      const match = OPENING_FENCE.exec(line);
      lead = line.slice(0, match?.index).trim() || lead;
      if (match === null) continue;
      const [marker, fence = "", word = ""] = match;
      const isCode = /^(?:def|class|import|from|assert)$/.test(word);
      line = (isCode ? word : "") + line.slice(match.index + marker.length);
      // Text after the fence that does not start like code is a file name or a title.
      const hasCode = /^\s*(?:def|class|import|from|assert) /.test(line);
      if (!hasCode && (line.includes(fence) || (match.index > 8 && line.trim() !== ""))) continue;
      open = { fence, indent: indentOf(rawLine), tag: isCode ? "" : word.toLowerCase(), lines: [] };
      if (!hasCode) continue;
      line = line.trimStart();
    }
    const trimmed = line.trim();
    if (trimmed.startsWith(open.fence)) {
      // A fence that is indented further is inside a docstring.
      if (indentOf(line) >= open.indent + 4) open.lines.push(line);
      // A fence that names a language cannot close a block, so a repeated one opens this again.
      else if (open.lines.length > 0 || !/^(?:`+|~+)\w/.test(trimmed)) close();
    } else if (
      trimmed.endsWith(open.fence) &&
      !trimmed.slice(0, -open.fence.length).includes(open.fence)
    ) {
      open.lines.push(line.slice(0, line.lastIndexOf(open.fence)));
      close();
    } else open.lines.push(line);
  }
  if (!cutOff) close();
  return blocks;
}

/** Removes the indent of the first line matching `code`. Lines in strings may have less. */
export function dedent(lines: readonly string[], code = /^\s*[^\s#]/): string {
  const margin = indentOf(lines.find((line) => code.test(line)) ?? "");
  return lines.map((line) => line.slice(Math.min(margin, indentOf(line)))).join("\n");
}

function indentOf(line: string): number {
  return line.length - line.trimStart().length;
}
