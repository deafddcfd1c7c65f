//! The page's own logic and the solvers, compiled to WebAssembly and run in a browser.

#![cfg(test)]
#![cfg(target_arch = "wasm32")]

mod charts;
mod solvers;

wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);
