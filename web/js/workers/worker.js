// The worker that only reads. A mesh worker is started from the same script.

import { initSync, Server } from "#wasm/viewer.js";

import { serve } from "./serve.js";

serve(initSync, Server);
