// The worker that also edits and compares.

import { initSync, Server } from "#wasm/editor.js";

import { serve } from "./serve.js";

serve(initSync, Server);
