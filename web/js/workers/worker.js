// The worker that only reads.

import { initSync, Server } from "#wasm/viewer.js";

import { serve } from "./serve.js";

serve(initSync, Server);
