import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { cruise } from "dependency-cruiser";
import { expect, it } from "vitest";
import rules from "../.dependency-cruiser.js";
import { tempDir } from "./support/files.js";

it.each([
  [{ "concepts/a.ts": 'import "../sandbox/b.js";', "sandbox/b.ts": "" }, ["imports-of-concepts"]],
  [{ "models/a.ts": 'export * from "../engine/b.js";', "engine/b.ts": "" }, ["imports-of-models"]],
  [{ "reports/a.ts": 'import("../models/b.js");', "models/b.ts": "" }, ["imports-of-reports"]],
  [{ "engine/a.ts": 'import "../index.js";', "index.ts": "" }, ["imports-of-engine"]],
  [
    {
      "stats/a.ts": 'import type { B } from "./b.js";',
      "stats/b.ts": 'import type { A } from "./a.js";',
    },
    ["no-circular"],
  ],
  [{ "tasks/a.ts": 'import "../models/b.js";', "models/b.ts": "" }, []],
])("the linter's objections to %j are %j", async (files, objections) => {
  const baseDir = tempDir();
  for (const [path, code] of Object.entries(files)) {
    mkdirSync(dirname(join(baseDir, path)), { recursive: true });
    writeFileSync(join(baseDir, path), code);
  }
  const { output } = await cruise(["."], {
    ...rules.options,
    baseDir,
    validate: true,
    ruleSet: rules,
  });
  expect(output.summary.violations.map(({ rule }) => rule.name)).toEqual(objections);
});
