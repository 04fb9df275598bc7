import { diffLines } from "diff";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";

/** With more changed lines than this, a diff is slow to compute and too long to be useful. */
const MAX_EDITS = 1000;
const CONTEXT_LINES = 3;

/** Shows code with line numbers. `marks` maps zero-based line numbers to labels. */
export function Code({
  code,
  marks,
}: {
  code: string;
  marks?: ReadonlyMap<number, string>;
}): JSX.Element {
  return (
    <pre class="code" tabIndex={0}>
      {code
        .trimEnd()
        .split("\n")
        .map((line, i) => (
          <span
            key={i}
            class={marks?.has(i) ? "marked" : undefined}
            data-sign={i + 1}
            data-mark={marks?.has(i - 1) ? undefined : marks?.get(i)}
          >
            {marks?.has(i) ? line : `${line}\n`}
          </span>
        ))}
    </pre>
  );
}

export function Diff({ before, after }: { before: string; after: string }): JSX.Element {
  const changes = useMemo(
    () => diffLines(`${before.trimEnd()}\n`, `${after.trimEnd()}\n`, { maxEditLength: MAX_EDITS }),
    [before, after],
  );
  if (changes === undefined) return <Code code={after} />;
  const lines = changes.flatMap(({ value, added, removed }) =>
    value
      .slice(0, -1)
      .split("\n")
      .map((text) => ({ text, kind: added ? "added" : removed ? "removed" : undefined })),
  );
  if (lines.every(({ kind }) => !kind)) return <p class="note">Nothing changed.</p>;
  const isNear = (i: number): boolean =>
    lines.slice(Math.max(0, i - CONTEXT_LINES), i + CONTEXT_LINES + 1).some(({ kind }) => kind);
  return (
    <pre class="code" tabIndex={0}>
      {lines.map(({ text, kind }, i) => {
        if (!isNear(i))
          return (
            (i === 0 || isNear(i - 1)) && (
              <span key={i} data-sign="⋯">
                {"\n"}
              </span>
            )
          );
        return (
          <span
            key={i}
            class={kind}
            data-sign={kind && (kind === "added" ? "+" : "−")}
          >{`${text}\n`}</span>
        );
      })}
    </pre>
  );
}
