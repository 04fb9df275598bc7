/**
 * Finds the named sections of a reply. Prompts ask for `<name>` tags, but models also write labels
 * such as `**Name:**`, `## Name` and `1. Name:`.
 */

import { dedent } from "../../languages/fences.js";
import { fencedTexts } from "../../languages/python/code-blocks.js";
import { blankStringsAndComments } from "../../languages/python/source.js";

const QUALIFIER = "(?:(?:the|final|problem|challenge|function|input|random|test|python|my) +){0,2}";
const REMARK = String.raw`(?: *\([^()\n]{0,60}\))?`;
const SUFFIX = `s?(?: +(?:code|program|script|solution|function|list))?${REMARK}`;
const NUMBER = String.raw`(?:\d{1,2}[.)] +|[-*+] +)?`;
/** A bullet or a number, as in `- `, `2. ` or `**Step 2:** `. */
const LIST_MARKER =
  /^[ \t]{0,40}(?:#{1,6} +)?(?:[-*+•] {1,4})?[*_]{0,2}(?:(?:step|candidate|option|proposal) *\d+[*_]{0,2} *[:.)–—-]?|\d+[.):](?!\d)|(?<=[-*+•] {1,4}))(?:[*_]{2}(?= ))?[ \t]*/i;

export class ReplySections {
  private readonly found = new Map<string, { text: string; isClosed: boolean }>();

  /** A labelled section ends where another of `names` begins. Other labels stay inside it. */
  constructor(reply: string, names: readonly string[]) {
    const prose = withoutFencedText(reply);
    const starts = names.flatMap((name) => {
      const tag = findTag(reply, name);
      const match = tag ?? findLabel(prose, name) ?? findNamedBlock(reply, name);
      return match ? { name, isTag: match === tag, at: match.index, length: match[0].length } : [];
    });
    for (const { name, isTag, at, length } of starts) {
      const rest = reply.slice(at + length);
      const closing = isTag ? rest.search(new RegExp(`</${namePattern(name)}>`, "i")) : -1;
      if (closing >= 0) {
        this.found.set(name, { text: rest.slice(0, closing), isClosed: true });
        continue;
      }
      const end = Math.min(reply.length, ...starts.map((each) => each.at).filter((i) => i > at));
      const text = reply.slice(at + length, end).split(isTag ? /^<\w+>/m : /^-{3,}\s*$(?![^])/m, 1);
      this.found.set(name, { text: text.join(""), isClosed: end < reply.length });
    }
  }

  text(name: string): string | undefined {
    return this.found.get(name)?.text.trim();
  }

  /** Returns a single value: the first line or fenced block, without emphasis or backticks. */
  value(name: string): string | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const [fenced] = /^(?:```|~~~)/.test(text) ? fencedTexts(text, false) : [];
    const line = fenced ?? /^`([^`]+)`/.exec(text)?.[1] ?? text.split("\n", 1).join("");
    return line.trim().replace(/^\*\*(.*)\*\*$/, "$1");
  }

  /** Returns a section's code, fenced or not. If the reply was cut off, the code must be whole. */
  code(name: string, cutOff = false): string | undefined {
    const [first = ""] = this.blocks(name, cutOff);
    return first.trim() === "" ? undefined : `${first.trim()}\n`;
  }

  /** Returns code with one item per line, which may be written as several blocks or as a list. */
  codeLines(name: string): string | undefined {
    const code = withoutListMarkup(this.blocks(name, false).join("\n")).trim();
    return code === "" ? undefined : `${code}\n`;
  }

  private blocks(name: string, cutOff: boolean): string[] {
    const { text = "", isClosed = false } = this.found.get(name) ?? {};
    const isCut = cutOff && !isClosed;
    if (/^[ \t]*(?:```|~~~)/m.test(blankStringsAndComments(text))) return fencedTexts(text, isCut);
    return isCut ? [] : [dedent(text.replace(/^\s*`([^`]+)`\s*$/, "$1").split("\n"))];
  }
}

/** Returns the text of a section, for a reply that is expected to have no other. */
export function readSection(reply: string, name: string): string | undefined {
  return new ReplySections(reply, [name]).text(name);
}

/** Returns the first word of the `action` section, in lower case. */
export function readActionName(reply: string): string | undefined {
  const named = readSection(reply, "action") ?? /^[^\w\n]*action\W+(\w+)/im.exec(reply)?.[1];
  return named?.match(/\w+/)?.[0].toLowerCase();
}

/** Returns the items of a numbered or bulleted list, each joined with its continuation lines. */
export function listItems(text: string): string[] {
  const items: string[] = [];
  let margin = Infinity;
  let isUnderHeading = false;
  for (const line of text.split("\n")) {
    const indent = line.search(/\S/);
    const isDetail = indent > margin || (isUnderHeading && !/^\s*#/.test(line));
    const marker = isDetail ? undefined : LIST_MARKER.exec(line)?.[0];
    if (marker !== undefined) {
      items.push(line.slice(marker.length));
      margin = indent;
      isUnderHeading = /^\s*#/.test(line);
    } else if (
      indent > margin ||
      (indent >= 0 && (isUnderHeading || items.at(-1)?.replace(/\W/g, "") === ""))
    ) {
      items.push(`${items.pop() ?? ""} ${line.replace(LIST_MARKER, "").trim()}`);
    }
  }
  return items.map((item) => item.trim());
}

/** Strips bullets, numbers and backticks from lines of code that were written as a list. */
export function withoutListMarkup(text: string): string {
  return text
    .split("\n")
    .map((line) => {
      const item = line.replace(LIST_MARKER, "");
      const isCode = /^`|^(?:>>> |assert )|^\w+\(/.test(item);
      // An indented line may continue the previous expression, as in `- len(x)`.
      if (!isCode || (/^\s/.test(line) && !/^`|^>>> |^assert /.test(item))) return line;
      return item.startsWith("`") && !item.startsWith("```") ? item.replaceAll("`", "") : item;
    })
    .join("\n");
}

function namePattern(name: string): string {
  return name.replaceAll("_", "[-_ ]?");
}

/** Prefers a tag at the start of a line, as a challenge about markup may quote one mid-line. */
function findTag(reply: string, name: string): RegExpExecArray | undefined {
  return lastMatch(reply, `^<${namePattern(name)}>`) ?? lastMatch(reply, `<${namePattern(name)}>`);
}

/** Prefers a heading or a bold label to a plain `Name:`, which can also occur in prose. */
function findLabel(prose: string, name: string): RegExpExecArray | undefined {
  const bare = namePattern(name.replace(/s$/, ""));
  const words = `${NUMBER}${QUALIFIER}\`?${bare}${SUFFIX}\`?`;
  const start = String.raw`^[ \t]{0,3}`;
  const bold = String.raw`(?:\*\*|__)${words} *(?::(?:\*\*|__)|(?:\*\*|__)${REMARK} *(?:[:–—-]|$))`;
  const heading = String.raw`#{1,6} +(?:${bold}|${words} *(?::|$))`;
  return (
    lastMatch(prose, `${start}(?:${heading}|${NUMBER}${bold})`) ??
    lastMatch(prose, String.raw`${start}\{?[*_"]?${words}[*_"]?:[*_]?(?=\s|$)`) ??
    // A sentence that leads into a code block, as in "And here is the generator:".
    lastMatch(prose, String.raw`^[^\n\`]{0,80}\b${bare}\b[^\n\`]{0,60}:(?=\s*(?:\`{3}|~{3}))`)
  );
}

/** Matches the start of a code block whose first line names the section, as in `# generator.py`. */
function findNamedBlock(reply: string, name: string): RegExpExecArray | undefined {
  const [firstWord = name] = name.split("_");
  return lastMatch(reply, String.raw`^(?=\`{3}\w*\n# *${firstWord}[\w -]{0,12}(?:\.py)?:?$)`);
}

function lastMatch(text: string, expression: string): RegExpExecArray | undefined {
  return [...text.matchAll(new RegExp(expression, "gim"))].at(-1);
}

/** Replaces the contents of code fences with spaces, preserving all offsets. */
function withoutFencedText(reply: string): string {
  let isInside = false;
  const lines = reply.split("\n").map((line) => {
    const fences = line.match(/`{3,}|~{3,}/g)?.length ?? 0;
    const shown = isInside ? " ".repeat(line.length) : line;
    if (fences % 2 === 1) isInside = !isInside;
    return shown;
  });
  // Models sometimes wrap the whole reply in a fence, which must not be blanked.
  return /^\s*```(?:markdown|md|text|json|xml)\s/.test(reply) ? reply : lines.join("\n");
}
