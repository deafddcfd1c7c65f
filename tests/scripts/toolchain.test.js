// The download of a prebuilt tool, from a folder that stands in for its makers' releases.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";

const [, version] = /bindgen_version=(\S+)/.exec(readFileSync("scripts/lib/toolchain.sh", "utf8"));

/** Whether the tool is installed, given what the checksum file says. */
function installs(checksumOf) {
  const folder = mkdtempSync(join(tmpdir(), "lotplan-"));
  const name = `wasm-bindgen-${version}-x86_64-unknown-linux-musl`;
  const archive = join(folder, version, `${name}.tar.gz`);
  for (const each of [name, version]) mkdirSync(join(folder, each));
  writeFileSync(join(folder, name, "wasm-bindgen"), "");
  execFileSync("tar", ["-czf", archive, "-C", folder, name]);
  const checksum = checksumOf(createHash("sha256").update(readFileSync(archive)).digest("hex"));
  if (checksum) writeFileSync(`${archive}.sha256sum`, `${checksum}  ${name}.tar.gz\n`);
  const env = { ...process.env, LOTPLAN_CACHE: folder, LOTPLAN_BINDGEN_RELEASES: `file://${folder}` };
  const script = 'source scripts/lib/toolchain.sh; uname() { echo "Linux x86_64"; }; download_wasm_bindgen';
  const { status } = spawnSync("bash", ["-c", script], { env });
  const isThere = existsSync(join(folder, "tools/bin/wasm-bindgen"));
  rmSync(folder, { recursive: true });
  assert.equal(status === 0, isThere);
  return isThere;
}

test("a download is used only if it matches its checksum", () => {
  assert.deepEqual([(right) => right, () => "0".repeat(64), () => undefined].map(installs), [true, false, false]);
});
