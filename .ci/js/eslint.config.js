import js from "@eslint/js";

export default [
  js.configs.recommended,
  { files: ["crates/**/*.js"], languageOptions: { sourceType: "script", globals: { document: "readonly" } } },
];
