import javascript from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

export default typescript.config(
  { ignores: ["dist", "**/generated"] },
  javascript.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { eqeqeq: "error", "no-eval": "error", "no-implied-eval": "error", "no-new-func": "error" },
  },
  {
    files: ["src", "functions", "files", "taskpane", "cli", "workbench"].map((folder) => `${folder}/**/*.{ts,tsx}`),
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["files/**"],
    rules: { "no-restricted-globals": ["error", "Buffer", "process", "window", "document", "Office", "Excel"] },
  },
  {
    files: ["src/**"],
    rules: {
      "no-restricted-globals": ["error", "window", "document", "Office", "Excel", "CustomFunctions"],
    },
  },
);
