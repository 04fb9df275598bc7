import fc from "fast-check";
import { expect, it } from "vitest";
import { readText } from "../../datasets/files/read-text.js";
import { tempFile } from "../support/files.js";

const BOM = "\uFEFF";
const read = (text: string) => readText(tempFile("a.txt", text), 1000);

it.each([
  ["a\r\nb\rc\r\r\nd\n", "a\nb\nc\nd\n"],
  ["a\r\r\r\nb\r\rc\r", "a\n\nb\n\nc\n"],
  [`${BOM}${BOM}a\r\n${BOM}é${BOM}\n`, `a\né${BOM}\n`],
])("reads %j as %j", async (text, expected) => {
  expect(await read(text)).toBe(expected);
});

it("gives the same lines whatever ends them, and whichever have a byte-order mark", async () => {
  const line = fc.record({
    mark: fc.constantFrom("", BOM),
    text: fc.stringMatching(/^[a é漢\uFEFE]{1,4}$/),
    end: fc.constantFrom("\n", "\r\n", "\r", "\r\r\n"),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(line), async (lines) => {
      const saved = lines.map(({ mark, text, end }) => mark + text + end).join("");
      expect(await read(saved)).toBe(lines.map(({ text }) => `${text}\n`).join(""));
    }),
  );
});
