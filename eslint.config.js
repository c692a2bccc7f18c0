import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["build/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "prefer-const": "error", "no-var": "error" } },
  { files: ["shell/page/**", "tests/**"], languageOptions: { globals: globals.browser } },
  {
    files: ["scripts/**", "shell/package/**", "tests/**"],
    languageOptions: { globals: globals.node },
  },
];
