import { ESLint } from "eslint";
import tseslint from "typescript-eslint";
import { expect, it } from "vitest";

const eslint = new ESLint({ overrideConfig: [tseslint.configs.disableTypeChecked] });

it.each([
  ["concepts/a.ts", 'import "../sandbox/sandbox.js";', true],
  ["agents/models/a.ts", 'export * from "../../engine/evaluate.js";', true],
  ["reports/a.ts", 'await import("../models/model.js");', true],
  ["engine/a.ts", 'import "../index.js";', true],
  ["tasks/coding/a.ts", 'import "../../agents/models/model.js";', false],
])("the linter, on %s with %s, objects: %s", async (filePath, code, objects) => {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(objects ? ["no-restricted-syntax"] : []);
});
