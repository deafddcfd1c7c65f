// Starts dist/ afresh with the compiled modules and their glue: node bind-modules.js [--quick]
//
// Unless it is quick, the page's module is cut in two: what the first chart needs, and the rest.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const LOADER = "dist/__wasm_split.js";
const FEATURES = ["--enable-bulk-memory", "--enable-nontrapping-float-to-int", "--strip-producers"];

const isQuick = process.argv.includes("--quick");
const run = (tool, ...words) => execFileSync(tool, words, { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
const target = JSON.parse(run("cargo", "metadata", "--format-version=1", "--no-deps")).target_directory;
const compiled = (profile, name) => join(target, "wasm32-unknown-unknown", isQuick ? "site-quick" : profile, `${name}.wasm`);
const bind = (file, ...options) =>
  run("wasm-bindgen", file, "--no-typescript", "--no-demangle", "--out-dir", "dist", ...options);
// On Windows, npm's command for it is a shim that only a shell can start.
const optimise = (file, level) =>
  run(process.execPath, "node_modules/binaryen/bin/wasm-opt", file, level, ...FEATURES, "-o", file);

function replaceIn(file, ...changes) {
  const change = (text, [old, replacement]) => {
    if (!text.includes(old)) throw new Error(`${file} no longer has "${old}".`);
    return text.replaceAll(old, replacement);
  };
  writeFileSync(file, changes.reduce(change, readFileSync(file, "utf8")));
}

function splitAndBind(page, name) {
  run("wasm-split-cli", page, "dist", "--out-name", name);
  bind(`dist/${name}.wasm`, "--target=web", "--keep-lld-exports");
  rmSync(`dist/${name}.wasm`);
  renameSync("dist/split_rest.wasm", `dist/${name}_rest.wasm`);
  for (const part of ["bg", "rest"]) optimise(`dist/${name}_${part}.wasm`, "-Oz");
  // Streaming insists on the media type, which many hosts do not know.
  const typed = `((got) => (got.ok ? new Response(got.body, { headers: { "Content-Type": "application/wasm" } }) : got))(await src)`;
  replaceIn(LOADER, ["split_rest", `${name}_rest`], ["instantiateStreaming(src,", `instantiateStreaming(${typed},`]);
}

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
for (const worker of ["solver", "files"]) {
  bind(compiled("site-worker", worker), "--target=no-modules", "--remove-name-section");
}
// The two parts share one memory, so both carry this hash: neither can meet the other of another build.
const page = compiled("site", "lotplan-app");
const name = `lotplan-app-${createHash("sha256").update(readFileSync(page)).digest("hex").slice(0, 16)}`;
if (isQuick) {
  bind(page, "--target=web", "--out-name", name, "--remove-name-section");
} else {
  optimise("dist/solver_bg.wasm", "-O2");
  splitAndBind(page, name);
}
