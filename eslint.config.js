import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

/** The folders that each folder may import. docs/architecture.md gives the reasons. */
const MAY_IMPORT = {
  concepts: [],
  sandbox: [],
  stats: [],
  trees: ["concepts"],
  agents: ["concepts", "sandbox", "stats"],
  tasks: ["agents", "concepts", "sandbox", "stats"],
  engine: ["agents", "concepts", "sandbox", "stats", "tasks", "trees"],
  reports: ["concepts", "stats", "trees"],
  cli: ["agents", "concepts", "engine", "reports", "sandbox", "stats", "tasks", "trees"],
};

function importDirection(folder, allowed) {
  const barred = [...Object.keys(MAY_IMPORT), "test", "bench", "index"].filter(
    (other) => other !== folder && !allowed.includes(other),
  );
  const path = `^(\\.\\.\\x2F)+(${barred.join("|")})(\\x2F|\\.js$)`;
  const message = `${folder}/ may import ${allowed.join(", ") || "no other folder"}.`;
  return {
    files: [`${folder}/**/*.{ts,tsx}`],
    rules: {
      // A selector also sees re-exports and import(), which no-restricted-imports does not.
      "no-restricted-syntax": ["error", { selector: `[source.value=/${path}/]`, message }],
    },
  };
}

export default defineConfig(
  { ignores: ["dist", "runs", ".venv"] },
  js.configs.recommended,
  {
    files: ["**/*.{ts,tsx}"],
    ignores: ["test/**", "*.config.ts"],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
      "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }],
      "no-restricted-properties": [
        "error",
        { object: "Math", property: "random", message: "Draw from a seeded stream." },
      ],
    },
  },
  { files: ["test/**/*.ts", "*.config.ts"], extends: [tseslint.configs.recommended] },
  Object.entries(MAY_IMPORT).map(([folder, allowed]) => importDirection(folder, allowed)),
  { ignores: ["cli/**", "bench/**", "test/**"], rules: { "no-console": "error" } },
);
