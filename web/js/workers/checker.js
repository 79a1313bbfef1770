// The worker that also evaluates an EXPRESS schema.

import { initSync, Server } from "#wasm/checker.js";

import { serve } from "./serve.js";

serve(initSync, Server);
