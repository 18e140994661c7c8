import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["build/", "dist/", ".deps/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-eval": "error", "no-var": "error", "prefer-const": "error" } },
  { files: ["web/**", "src/**"], languageOptions: { globals: globals.browser } },
  { files: ["node/**", "scripts/**"], languageOptions: { globals: globals.node } },
  { files: ["tests/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
