import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["target", "dist", "core/pkg"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
    { files: ["www/*.js"], languageOptions: { globals: { ...globals.worker, wasm_bindgen: "readonly" } } },
  // Functions given to page.evaluate run in the browser.
  { files: ["tests/browser/**"], languageOptions: { globals: globals.browser } },
];
