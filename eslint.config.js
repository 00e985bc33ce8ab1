import js from "@eslint/js";
import svelte from "eslint-plugin-svelte";
import { defineConfig } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";
import { imports } from "./scripts/lint/imports.mjs";

/** Imports point one way: `files` may not import from the named folders. */
const barred = (files, folders, allowTypeImports = false) => ({
  files: [files],
  rules: {
    "@typescript-eslint/no-restricted-imports": [
      "error",
      { patterns: [{ regex: `^\\..*/(${folders.join("|")})/`, allowTypeImports, message: "Imports point one way." }] },
    ],
  },
});

/** The solver's rooms, from the top down. */
const ROOMS = [
  ...["library", "workbench"],
  ...["run", "orders", "explain", "solve", "verify", "problem"].map((room) => `portfolio/${room}`),
  ...["estimate", "risk", "nonlinear", "qp", "data", "linalg", "base"],
].map((room) => `src-solver/${room}`);

export default defineConfig(
  { ignores: ["dist", "release", "**/*.generated.ts"] },
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  { files: ["**/*.svelte", "**/*.svelte.ts"], languageOptions: { parserOptions: { parser: ts.parser } } },
  { files: ["src-renderer/**", "test/**", "scripts/**"], languageOptions: { globals: globals.browser } },
  { files: ["src-main/**", "test/**", "scripts/**"], languageOptions: { globals: globals.node } },
  {
    files: ["src-*/**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "no-restricted-syntax": [
        "error",
        {
          selector:
            "NewExpression[callee.name='InputError']:matches([arguments.length<2], [arguments.1.type='ObjectExpression']:not(:has(Property[key.name='code'], SpreadElement)))",
          message: "Give the error a stable code.",
        },
      ],
    },
  },
  // The chart and the report must draw one curve, so the page imports `between-corners.ts` itself.
  barred("src-renderer/**", ["src-main", "src-solver(?!/portfolio/problem/(between-corners|risk-words))"], true),
  // The page and its host must agree on one encoding, so these two import `wire.ts` itself.
  barred("src-renderer/{client,transports}.ts", ["src-main(?!/wire)", "src-solver"], true),
  barred("src-main/**", ["src-renderer"]),
  { files: ["src-*/**"], plugins: { imports }, rules: { "imports/no-folder-cycle": "error" } },
  { files: ["src-solver/*/**"], rules: { "imports/rooms": ["error", ROOMS] } },
  // The solver and the verifier share the problem's data, and nothing that computes with it.
  barred("src-solver/portfolio/solve/**", ["verify"]),
  barred("src-solver/portfolio/verify/**", ["problem", "estimate", "risk", "nonlinear", "qp"], true),
  {
    files: ["src-solver/portfolio/verify/**"],
    rules: {
      "no-restricted-properties": [
        "error",
        ...["times", "column", "diagonal", "dense", "ofTrade"].map((property) => ({
          property,
          message: "The verifier does its own arithmetic.",
        })),
      ],
    },
  },
);
