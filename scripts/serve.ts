#!/usr/bin/env node
/** The `qmc-lab` command, and the last step of `npm start`. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { isolatedSite, listen } from "./server.ts";
import { ROOT } from "./shell.ts";

/** The browser keeps the history by address, so the port should not change between starts. */
const USUAL_PORT = 8737;
const USAGE = `Serves QMC Lab to this computer only.

Usage: qmc-lab [--port N]

  --port N   0 for any free port (default: ${USUAL_PORT}, or any if that is taken)`;

function refuse(message: string, status: number): never {
  console.error(`qmc-lab: ${message}`);
  process.exit(status);
}

function readOptions() {
  try {
    return parseArgs({
      options: { port: { type: "string" }, help: { type: "boolean", short: "h" } },
    }).values;
  } catch (error) {
    refuse(`${(error as Error).message}\n\n${USAGE}`, 2);
  }
}

const { port, help } = readOptions();
if (help) {
  console.log(USAGE);
  process.exit(0);
}
if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 65536)) {
  refuse(`--port must be a whole number from 0 to 65535, not "${port}".`, 2);
}
const folder = join(ROOT, "dist");
if (!existsSync(join(folder, "index.html")))
  refuse("there is no site yet: run `npm run build`.", 1);

const site = isolatedSite(folder);
const { url } = await listen(site, Number(port ?? USUAL_PORT)).catch((error) =>
  port === undefined ? listen(site) : refuse(`cannot listen on port ${port} (${error.code}).`, 1),
);
console.log(`QMC Lab is at ${url} (Ctrl-C stops it)`);
