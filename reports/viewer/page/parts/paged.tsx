import type { JSX } from "preact";
import { useState } from "preact/hooks";

const PAGE_SIZE = 50;

interface Props<T> {
  readonly columns: readonly string[];
  readonly items: readonly T[];
  readonly row: (item: T) => JSX.Element;
}

/** A table that renders its first rows, with a button to show more. */
export function PagedTable<T>({ columns, items, row }: Props<T>): JSX.Element {
  const [shown, setShown] = useState(PAGE_SIZE);
  return (
    <>
      <div class="scrolls">
        <table class="list">
          <thead>
            <tr>
              {columns.map((column) => (
                <th key={column} scope="col">
                  {column}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>{items.slice(0, shown).map(row)}</tbody>
        </table>
      </div>
      {items.length > shown && (
        <button type="button" onClick={() => setShown(4 * shown)}>
          Show more of the {items.length - shown} left
        </button>
      )}
    </>
  );
}
