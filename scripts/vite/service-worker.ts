import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build, type Plugin } from "vite";
import { ROOT } from "../shell.ts";

/** Writes `service-worker.js`, which knows every file of this build by its hash. */
export function serviceWorker(): Plugin {
  return {
    name: "service-worker",
    apply: "build",
    async writeBundle({ dir = "dist" }, bundle) {
      await buildServiceWorker(dir, Object.keys(bundle));
    },
  };
}

export async function buildServiceWorker(folder: string, files: string[]): Promise<void> {
  const entries = files.toSorted().map((url) => {
    const hash = createHash("sha256")
      .update(readFileSync(join(folder, url)))
      .digest();
    return {
      url,
      // The other names hold a hash already, so the browser's own cache can serve them.
      revision: url.endsWith(".html") ? hash.toString("hex") : null,
      integrity: `sha256-${hash.toString("base64")}`,
    };
  });
  await build({
    root: ROOT,
    configFile: false,
    logLevel: "warn",
    define: { SITE_FILES: JSON.stringify(entries), "process.env.NODE_ENV": '"production"' },
    build: {
      outDir: folder,
      emptyOutDir: false,
      rolldownOptions: {
        input: join(ROOT, "www/service-worker/main.ts"),
        output: { format: "iife", entryFileNames: "service-worker.js" },
      },
    },
  });
}
