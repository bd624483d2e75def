import js from "@eslint/js";
import globals from "globals";

const office = { Office: "readonly", Excel: "readonly", CustomFunctions: "readonly" };

export default [
  { ignores: ["target/", "dist/", ".venv/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "prefer-const": ["error", { destructuring: "all" }] } },
  { files: ["addin/web/**"], languageOptions: { globals: { ...globals.browser, ...office } } },
  {
    files: ["tests/**", "benches/**"],
    languageOptions: { globals: { ...globals.node, ...globals.browser, ...office, excelHost: "readonly" } },
  },
];
