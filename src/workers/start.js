// Runs in a worker, after wasm-bindgen's glue. The page sends the compiled module first; starting
// it replaces this listener, before any request is read.

/** @param {MessageEvent<WebAssembly.Module>} event */
self.onmessage = (event) => {
  wasm_bindgen.initSync({ module: event.data });
};
