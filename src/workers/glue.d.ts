/** What wasm-bindgen's `no-modules` glue defines. */
declare const wasm_bindgen: { initSync(options: { module: WebAssembly.Module }): unknown };
