import type { Challenge } from "../../../challenges/challenge.js";
import {
  boundNames,
  identifiersIn,
  signatureOf,
  topLevelStatements,
} from "../../../languages/python/source.js";
import { InputError } from "../../../support/errors.js";
import { idField, readField, type Row, textField } from "../../files/row.js";
import { linesField, readStateLabels } from "../fields.js";
import type { Layout, LayoutOptions } from "../layout.js";

export const mbpp: Layout = {
  name: "MBPP",
  required: ["task_id", "code", "test_list"],
  matches: (has) => has("test_list"),
  read: fromMbpp,
};

/**
 * Converts an MBPP row. Its text names neither the function nor the classes that the tests use. The
 * solver may not see the tests, so both are taken from the reference and shown to it.
 */
function fromMbpp(row: Row, { mbppTests }: LayoutOptions): Challenge {
  const text = readField(row, "text", textField.optional()) ?? readField(row, "prompt", textField);
  const reference = readField(row, "code", textField).replaceAll("\r\n", "\n");
  const assertions = readField(row, "test_list", linesField);
  const setup = ["test_imports", "test_setup_code"].map((name) =>
    readField(row, name, linesField.default("")),
  );
  const tests = [...setup, assertions].join("\n").replaceAll("\r\n", "\n").trim();

  const definitions = new Map(
    topLevelStatements(reference).map((statement) => [boundNames(statement)[0], statement]),
  );
  const classes = [...new Set(identifiersIn(tests))]
    .flatMap((name) => definitions.get(name) ?? [])
    .filter(({ code }) => code.startsWith("class "));
  const prelude = classes.map((statement) => statement.text.trimEnd()).join("\n\n");

  for (const entryPoint of identifiersIn(assertions)) {
    const definition = definitions.get(entryPoint);
    if (definition === undefined || classes.includes(definition)) continue;
    const signature = signatureOf(definition);
    if (signature === undefined) continue;
    const note = prelude && `\n\nThis is already defined:\n\n\`\`\`python\n${prelude}\n\`\`\``;
    return {
      id: readField(row, "task_id", idField),
      title: entryPoint,
      statement: text.trim() + note,
      entryPoint,
      signature,
      examples: [],
      ...readStateLabels(row),
      prelude: prelude || undefined,
      tests,
      ...(mbppTests === "shown" && { shownTests: tests }),
      // EvalPlus's version of this layout has the added tests here, and the base ones in the list.
      hiddenTests: readField(row, "test", textField.optional()),
      reference,
    };
  }
  throw new InputError(
    `${row.where}: "test_list" calls no function that "code" defines. Make the names agree.`,
  );
}
