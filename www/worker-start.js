// Starts the worker's wasm. A failure must reach the page, which listens for the `error` event.
importScripts("worker.js");
wasm_bindgen({ module_or_path: "worker_bg.wasm" }).catch(reportError);
