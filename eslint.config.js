import js from "@eslint/js";
import globals from "globals";

// What the build puts before a worker's script.
const built = { wasm_bindgen: "readonly", FILES: "readonly", RELEASE: "readonly" };

export default [
  { ignores: ["dist", "target", "test-results"] },
  js.configs.recommended,
  // Tests and benchmarks run in Node, and pass functions to the page.
  { ignores: ["src/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ["src/{offline,workers}/*.js"],
    languageOptions: { sourceType: "script", globals: { ...globals.worker, ...built } },
  },
  { files: ["src/{browser,loader}/*.js"], languageOptions: { globals: globals.browser } },
];
