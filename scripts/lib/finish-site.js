// Finishes dist/: the page with its styles and script inlined, a security policy, the service worker, and the planner as one file.

import { createHash } from "node:crypto";
import { cpSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { buildSync, transformSync } from "esbuild";

const FONT = "node_modules/@fontsource-variable/inter";

const built = (name) => readFileSync(`dist/${name}`);
const source = (name) => readFileSync(`src/${name}`, "utf8");
const hash = (content) => createHash("sha256").update(content).digest("base64");
const script = (code) => `<script type="module">${code}</script>`;
// A function, so that "$" in what is put in means nothing.
const insert = (html, before, content) => html.replace(before, () => content + before);

/** Allows the page's own scripts and nothing from elsewhere. Workers are blobs, and so inherit it. */
function withPolicy(html, ownFiles) {
  const scripts = [...html.matchAll(/<script(?: type="module")?>(.*?)<\/script>/gs)].map(([, code]) => `'sha256-${hash(code)}'`);
  const policy = [
    `default-src ${ownFiles || "'none'"}`,
    `script-src ${ownFiles} 'wasm-unsafe-eval' ${scripts.join(" ")}`,
    `worker-src ${ownFiles} blob:`,
    `img-src ${ownFiles} blob: data:`,
    `font-src ${ownFiles || "data:"}`,
    "style-src 'unsafe-inline'",
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return insert(html, "<title>", `<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}" />\n`);
}

/** One script that runs `before`, starts the page from its glue, and then runs `after`. */
function pageScript(glue, before, after) {
  const start = `await start({ module_or_path: "${glue.replace(".js", "_bg.wasm")}" });`;
  const contents = `import start from "./${glue}";\nif (document.getElementById("too-old").hidden) {\n${before}\n${start}\n${after}\n}`;
  const stdin = { contents, resolveDir: "dist" };
  // The glue names a module once for each of its functions.
  const logOverride = { "duplicate-object-key": "silent" };
  return script(buildSync({ stdin, bundle: true, minify: true, format: "esm", write: false, logOverride }).outputFiles[0].text);
}

function asOneFile(html, files, start) {
  const dataUrl = (name, type) => `data:${type};base64,${built(name).toString("base64")}`;
  const font = files.find((file) => file.endsWith(".woff2"));
  const packed = files
    .filter((file) => /\.(js|wasm)$/.test(file))
    .map((file) => `<script type="text/plain" id="${file}">${gzipSync(built(file), { level: 9 }).toString("base64")}</script>`);
  const bare = html
    .replace(/<link rel="(manifest|preload)"[^>]*>/g, "")
    .replaceAll("icon.svg", dataUrl("icon.svg", "image/svg+xml"))
    .replace(font, dataUrl(font, "font/woff2"));
  const licence = `<!-- The font Inter:\n${built("licences/inter/LICENSE").toString().replaceAll("--", "")}-->`;
  return withPolicy(insert(bare, "</body>", [...packed, start, licence].join("\n")), "");
}

cpSync("public", "dist", { recursive: true });
cpSync(`${FONT}/files/inter-latin-wght-normal.woff2`, "dist/inter-latin-wght-normal.woff2");
cpSync(`${FONT}/LICENSE`, "dist/licences/inter/LICENSE");

const glue = readdirSync("dist").find((file) => /^lotplan-app.*\.js$/.test(file));
const preload = `<link rel="preload" href="${glue.replace(".js", "_bg.wasm")}" as="fetch" crossorigin />`;
const style = (_, file) => `<style>${transformSync(readFileSync(file, "utf8"), { loader: "css", minify: true }).code}</style>`;
const html = insert(readFileSync("index.html", "utf8"), "</head>", preload).replace(/<link rel="stylesheet" href="(.*?)" \/>/g, style);
const [onSite, inOneFile] = [pageScript(glue, "", source("loader/register.js")), pageScript(glue, source("loader/embedded.js"), "")];
for (const inlined of [glue, "__wasm_split.js", "snippets"]) rmSync(`dist/${inlined}`, { force: true, recursive: true });

const files = readdirSync("dist").filter((file) => file.includes("."));
writeFileSync("dist/lotplan.html", asOneFile(html, files, inOneFile));
writeFileSync("dist/index.html", withPolicy(insert(html, "</head>", onSite), "'self'"));

const release = hash(Buffer.concat(["index.html", ...files].map(built)));
const constants = `const RELEASE = "${release}";\nconst FILES = ${JSON.stringify(["index.html", ...files])};\n`;
writeFileSync("dist/service-worker.js", constants + source("offline/service-worker.js"));
