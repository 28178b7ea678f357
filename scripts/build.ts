/** `npm run build [-- --quick]`: the module, the site, the single file and the `qmc-lab` command. */
import { parseArgs } from "node:util";
import { installBuildTools } from "./install.ts";
import { fail, ROOT, run } from "./shell.ts";

const { quick } = parseArgs({ options: { quick: { type: "boolean" } } }).values;

installBuildTools();
if (!run(["cargo", "xtask", "wasm", ...(quick ? ["--quick"] : [])])) {
  fail("The WebAssembly module did not build.");
}
// Only now that Node has been checked: on one that is too old, Vite fails to load.
const { build } = await import("vite");
await build({ root: ROOT, logLevel: "warn" });
await build({ root: ROOT, logLevel: "warn", mode: "single-file" });
await build({
  root: ROOT,
  configFile: false,
  logLevel: "warn",
  ssr: { noExternal: true },
  build: {
    ssr: "scripts/serve.ts",
    outDir: "bin",
    rolldownOptions: { output: { entryFileNames: "qmc-lab.js" } },
  },
});
console.log("Built the site in dist/");
