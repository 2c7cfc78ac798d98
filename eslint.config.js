import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

const forbidImports = (regex, message) => ({ "no-restricted-imports": ["error", { patterns: [{ regex, message }] }] });

export default typescript.config(
  { ignores: ["dist", "surface/grammar.ts", "coverage", "reports", ".stryker-tmp"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: "error",
      "max-len": ["error", { code: 130, ignoreStrings: true, ignoreTemplateLiterals: true, ignoreRegExpLiterals: true }],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
    },
  },
  {
    files: ["{kernel,surface,elaborator}/**/*.ts"],
    ignores: ["surface/examples/**"],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
    },
  },
  { files: ["kernel/**"], rules: forbidImports("^(?!\\./|node:)", "The kernel imports nothing but itself and Node.") },
  { files: ["surface/**"], rules: forbidImports("/elaborator/", "No stage imports a later one.") },
);
