// Finishes Trunk's output in dist/: a security policy, the service worker, and the planner as one file.

import { createHash } from "node:crypto";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

const built = (name) => readFileSync(`dist/${name}`);
const source = (name) => readFileSync(`src/${name}`, "utf8");
const hash = (content) => createHash("sha256").update(content).digest("base64");
const script = (code) => `<script type="module">${code}</script>`;
// A function, so that "$" in what is put in means nothing.
const insert = (html, before, content) => html.replace(before, () => content + before);

/** Allows the page's own scripts and nothing from elsewhere. Workers are blobs, and so inherit it. */
function withPolicy(html, ownFiles) {
  const scripts = [...html.matchAll(/<script type="module">(.*?)<\/script>/gs)].map(([, code]) => `'sha256-${hash(code)}'`);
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

function asOneFile(html, files) {
  const dataUrl = (name, type) => `data:${type};base64,${built(name).toString("base64")}`;
  const [glue, code] = [/^lotplan-app.*\.js$/, /^lotplan-app.*\.wasm$/].map((name) => files.find((file) => name.test(file)));
  const font = files.find((file) => file.endsWith(".woff2"));
  const packed = files
    .filter((file) => /\.(js|wasm)$/.test(file) && file !== glue)
    .map((file) => `<script type="text/plain" id="${file}">${gzipSync(built(file), { level: 9 }).toString("base64")}</script>`);
  const start = `${source("loader/embedded.js")}\n${built(glue)}\nawait __wbg_init({ module_or_path: "${code}" });`;
  const bare = html
    .replace(/<script type="module">.*?<\/script>|<link rel="(manifest|modulepreload|preload)"[^>]*>/gs, "")
    .replaceAll("icon.svg", dataUrl("icon.svg", "image/svg+xml"))
    .replace(font, dataUrl(font, "font/woff2"));
  const licence = `<!-- The font Inter:\n${built("licences/inter/LICENSE").toString().replaceAll("--", "")}-->`;
  return withPolicy(insert(bare, "</body>", [...packed, script(start), licence].join("\n")), "");
}

const html = built("index.html").toString();
const files = readdirSync("dist").filter((file) => file.includes(".") && file !== "index.html");
writeFileSync("dist/lotplan.html", asOneFile(html, files));
writeFileSync("dist/index.html", withPolicy(insert(html, "</head>", script(source("loader/register.js"))), "'self'"));

const release = hash(Buffer.concat(["index.html", ...files].map(built)));
const constants = `const RELEASE = "${release}";\nconst FILES = ${JSON.stringify(["./", ...files])};\n`;
writeFileSync("dist/service-worker.js", constants + source("offline/service-worker.js"));
