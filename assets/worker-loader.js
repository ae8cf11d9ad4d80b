// Starts a worker. start.js sends its program compiled, so that a pool of workers downloads and compiles it once.

/* global wasm_bindgen */
addEventListener(
  "message",
  async ({ data: { script, program } }) => {
    try {
      importScripts(script);
      await wasm_bindgen({ module_or_path: program });
    } catch {
      postMessage("missing");
    }
  },
  { once: true },
);
