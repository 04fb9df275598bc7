/** Renders a statement's Markdown as elements. HTML, links and images stay as their source text. */

import { Lexer, type MarkedToken, type Token } from "marked";
import type { ComponentChildren, JSX } from "preact";

/** Parsing can be slow on long and odd input, so longer text is shown as it is. */
const LONGEST = 20_000;

export function Markdown({ text }: { text: string }): JSX.Element {
  return <div class="prose markdown">{text.length > LONGEST ? text : render(Lexer.lex(text))}</div>;
}

function render(tokens: readonly Token[] = []): ComponentChildren {
  return tokens.map((token, i) => renderToken(token as MarkedToken, tokens[i - 1]?.raw ?? ""));
}

function renderToken(token: MarkedToken, before: string): ComponentChildren {
  switch (token.type) {
    case "space":
      return null;
    case "paragraph":
      return <p>{render(token.tokens)}</p>;
    case "heading":
      return (
        <p>
          <strong>{render(token.tokens)}</strong>
        </p>
      );
    case "text":
      return token.tokens ? render(token.tokens) : token.raw;
    case "codespan":
      return <code>{token.text}</code>;
    case "code":
      return <pre class="message">{token.text}</pre>;
    case "blockquote": // In a statement, `>>>` begins an example.
      return <pre class="message">{token.raw.trimEnd()}</pre>;
    case "strong":
    case "em": {
      // In `2**31 or 10**9` and `__init__`, the marks are code.
      if (/[\w)\]]$/.test(before) || token.raw.startsWith("_")) return token.raw;
      return token.type === "em" ? (
        <em>{render(token.tokens)}</em>
      ) : (
        <strong>{render(token.tokens)}</strong>
      );
    }
    case "list": {
      const items = token.items.map((item, i) => <li key={i}>{render(item.tokens)}</li>);
      return token.ordered ? <ol start={Number(token.start)}>{items}</ol> : <ul>{items}</ul>;
    }
    case "table":
      return (
        <table class="list">
          <tbody>
            {[token.header, ...token.rows].map((cells, i) => (
              <tr key={i}>
                {cells.map((cell, j) => (
                  <td key={j}>{render(cell.tokens)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      );
    default:
      return token.raw;
  }
}
