import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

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
      "@typescript-eslint/no-deprecated": "off", // It is among the slowest rules.
      "@typescript-eslint/no-unsafe-enum-assignment": "off", // It is slow, and there is no enum.
      "no-restricted-properties": [
        "error",
        { object: "Math", property: "random", message: "Draw from a seeded stream." },
      ],
    },
  },
  {
    files: ["test/**/*.ts", "*.config.ts"],
    extends: [tseslint.configs.recommended],
    rules: { "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }] },
  },
  {
    // These run in the sandbox. One is appended to a program, and called from there.
    files: ["**/*.cjs"],
    languageOptions: { globals: { performance: "readonly", setImmediate: "readonly" } },
    rules: { "no-unused-vars": ["error", { vars: "local", varsIgnorePattern: "^faultline" }] },
  },
  { ignores: ["cli/**", "bench/**", "test/**"], rules: { "no-console": "error" } },
);
