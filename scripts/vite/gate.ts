import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Plugin, transformWithOxc } from "vite";
import { ROOT } from "../shell.ts";
import { OLDEST_BROWSERS } from "./oldest-browsers.ts";

/** Writes www/src/gate.ts into the page itself. */
export function gate(): Plugin {
  return {
    name: "gate",
    async transformIndexHtml() {
      const file = join(ROOT, "www/src/gate.ts");
      const { code } = await transformWithOxc(readFileSync(file, "utf8"), file, {
        target: "es2015",
        define: { OLDEST_BROWSERS: JSON.stringify(OLDEST_BROWSERS) },
      });
      return [{ tag: "script", children: `(function () {\n${code}})();`, injectTo: "body" }];
    },
  };
}
