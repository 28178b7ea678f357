/** The npm package, from its tarball and from git. */
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { chromium } from "@playwright/test";
import { quickChromiumOptions } from "../browsers.ts";
import { ROOT } from "../shell.ts";
import { execute, LINK, type Scratch } from "./scratch.ts";

const INSTALL = ["npm", "install", "--no-audit", "--no-fund"];

export async function npmTarball(scratch: Scratch): Promise<void> {
  const project = emptyProject(scratch, "npm-tarball");
  const [packed] = JSON.parse(
    execute(["npm", "pack", "--json", "--pack-destination", project], ROOT),
  );
  const env = scratch.without("cargo", "rustc");
  execute([...INSTALL, `./${packed.filename}`], project, env);
  assert.equal(await runInBrowser(project, env), scratch.fingerprint);
}

export function npmGit(scratch: Scratch): Promise<void> {
  return installFromGit(scratch, "npm-git");
}

/** The checkout's module stands in for its compilation, which takes minutes. */
export function npmGitQuick(scratch: Scratch): Promise<void> {
  const copyModule = `test "$*" = "xtask wasm" && cp -R '${join(ROOT, "www/pkg")}' www`;
  return installFromGit(scratch, "npm-git-quick", scratch.replacing({ cargo: copyModule }));
}

async function installFromGit(
  scratch: Scratch,
  name: string,
  env?: NodeJS.ProcessEnv,
): Promise<void> {
  const project = emptyProject(scratch, name);
  execute([...INSTALL, `git+${scratch.repository()}`], project, env);
  assert.equal(await runInBrowser(project, scratch.without("cargo", "rustc")), scratch.fingerprint);
}

function emptyProject(scratch: Scratch, name: string): string {
  const folder = scratch.folder(name);
  writeFileSync(join(folder, "package.json"), "{}");
  return folder;
}

/** Gives the fingerprint of a run in the installed page. */
async function runInBrowser(cwd: string, env: NodeJS.ProcessEnv): Promise<unknown> {
  // In a process group of its own, so that npx and the server end together.
  const server = spawn("npx", ["--no", "--", "qmc-lab", "--port", "0"], {
    cwd,
    env,
    detached: true,
    stdio: ["ignore", "pipe", "inherit"],
  });
  try {
    const lines = createInterface(server.stdout)[Symbol.asyncIterator]();
    const url = String((await lines.next()).value).match(
      /http:\/\/(127\.0\.0\.1|localhost)\S+/,
    )?.[0];
    assert(url, "npx qmc-lab printed no loopback address");
    return await fingerprintInPage(url);
  } finally {
    if (server.pid && server.exitCode === null) process.kill(-server.pid);
  }
}

async function fingerprintInPage(url: string): Promise<unknown> {
  const browser = await chromium.launch(quickChromiumOptions());
  try {
    // With no service worker, isolation can only come from the server's headers.
    const page = await browser.newPage({ serviceWorkers: "block" });
    await page.goto(`${url}?${LINK}`);
    await page.waitForSelector("html[data-state=done]", { timeout: 120_000 });
    assert.equal(await page.evaluate("crossOriginIsolated"), true);
    return await page.evaluate("qmc.result.fingerprint");
  } finally {
    await browser.close();
  }
}
