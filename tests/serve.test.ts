import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { test } from "node:test";
import { listen } from "../scripts/server.ts";
import { ROOT } from "../scripts/shell.ts";

const COMMAND = join(ROOT, "bin/qmc-lab.js");

test("qmc-lab serves the site on loopback, isolated", async (context) => {
  const server = spawn(process.execPath, [COMMAND, "--port", "0"]);
  context.after(() => server.kill());
  const [line] = await once(server.stdout, "data");
  const [url] = String(line).match(/http:\/\/127\.0\.0\.1:\d+\//);

  const page = await fetch(`${url}?system=helium`);
  assert.match(await page.text(), /<title>QMC Lab/);
  assert.equal(page.headers.get("Cross-Origin-Opener-Policy"), "same-origin");
  assert.equal(page.headers.get("Cross-Origin-Embedder-Policy"), "require-corp");
  assert.equal((await fetch(`${url}package.json`)).status, 404);
});

test("qmc-lab names a bad option or a port in use", async (context) => {
  const { server, url } = await listen(() => {});
  context.after(() => server.close());
  for (const [args, status, message] of [
    [["--port", "http"], 2, /--port must be a whole number/],
    [["--prot", "80"], 2, /--prot.*Usage/s],
    [["--port", new URL(url).port], 1, /cannot listen on port \d+ \(EADDRINUSE\)/],
  ]) {
    const result = spawnSync(process.execPath, [COMMAND, ...args], { encoding: "utf8" });
    assert.equal(result.status, status);
    assert.match(result.stderr, message);
  }
});
