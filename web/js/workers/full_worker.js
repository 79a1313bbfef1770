// The worker that also edits, compares and evaluates EXPRESS schemas. It is served as `editor.js` and `checker.js`.

import { initSync, Server } from "#wasm/full_worker.js";

import { serve } from "./serve.js";

serve(initSync, Server);
