import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, type Plugin } from "vite";
import { hashOf, type SiteFiles } from "../../www/service-worker/files.ts";
import { ROOT } from "../shell.ts";
import { BUILD_TARGET } from "./oldest-browsers.ts";

/** Writes `service-worker.js`, which knows every file of this build by its hash. */
export function serviceWorker(): Plugin {
  return {
    name: "service-worker",
    apply: "build",
    async writeBundle({ dir = "dist" }, bundle) {
      await buildServiceWorker(dir, Object.keys(bundle));
      // Without it, GitHub Pages turns a teacher's Markdown into HTML, and the lessons are lost.
      writeFileSync(join(dir, ".nojekyll"), "");
    },
  };
}

export async function buildServiceWorker(folder: string, files: string[]): Promise<void> {
  const hashes: SiteFiles = {};
  for (const path of files.toSorted()) {
    hashes[path] = await hashOf(path, readFileSync(join(folder, path)));
  }
  const list = JSON.stringify(hashes);
  const deployment = createHash("sha256").update(list).digest("hex").slice(0, 16);
  await build({
    root: ROOT,
    configFile: false,
    logLevel: "warn",
    define: { SITE_FILES: list, DEPLOYMENT: JSON.stringify(deployment) },
    build: {
      target: BUILD_TARGET,
      outDir: folder,
      emptyOutDir: false,
      rolldownOptions: {
        input: join(ROOT, "www/service-worker/main.ts"),
        output: { format: "iife", entryFileNames: "service-worker.js" },
      },
    },
  });
}
