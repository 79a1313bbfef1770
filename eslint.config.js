import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["target", "dist", "core/pkg"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["web/js/workers/*"], languageOptions: { globals: { ...globals.serviceworker, ...globals.worker, SITE: "readonly" } } },
  // Functions given to page.evaluate run in the browser.
  { files: ["web/js/*", "docs/theme/*.js", "scripts/benchmark/*", "tests/browser/**"], languageOptions: { globals: { ...globals.browser, HAS_MANUAL: "readonly" } } },
];
