/** `npm run memory [-- WORD]`: the peak memory of the largest runs in the built page. */
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { chromiumOptions } from "../browsers.ts";
import { installChromium } from "../install.ts";
import { isolatedSite, listen } from "../server.ts";
import { fail, ROOT } from "../shell.ts";
import { estimate, MEBIBYTE } from "./estimate.ts";
import { LARGEST } from "./runs.ts";
import { runSaveAndResume } from "./trial.ts";

const THREADS = [1, 64];

const word = process.argv[2] ?? "";
const runs = Object.entries(LARGEST).filter(([name]) => name.includes(word));
if (runs.length === 0) fail(`No run's name holds "${word}": ${Object.keys(LARGEST).join("; ")}.`);

installChromium();
const { server, url } = await listen(isolatedSite(join(ROOT, "dist")));
const browser = await chromium.launch(chromiumOptions());
const inMebibytes = (bytes: number) => Math.ceil(bytes / MEBIBYTE);
try {
  console.log("In MiB: the peak, and in brackets its estimate.\n");
  console.log("| run | checkpoint | 1 thread | 64 threads |\n|---|---|---|---|");
  let deepestStack = 0;
  for (const [name, run] of runs) {
    const cells = [];
    let checkpoint = 0;
    for (const threads of THREADS) {
      const context = await browser.newContext({ serviceWorkers: "block" });
      context.setDefaultTimeout(600_000);
      const trial = await runSaveAndResume(context, url, run, { threads, crowded: threads > 1 });
      await context.close();
      const bound = await estimate(run.link, threads);
      if (trial.peak > bound) process.exitCode = 1;
      cells.push(`${inMebibytes(trial.peak)} (${inMebibytes(bound)})`);
      checkpoint = Math.max(checkpoint, trial.checkpoint);
      deepestStack = Math.max(deepestStack, trial.stack);
    }
    console.log(`| ${[name, inMebibytes(checkpoint), ...cells].join(" | ")} |`);
  }
  console.log(`\nThe deepest stack of a thread was ${Math.ceil(deepestStack / 1024)} KiB.`);
} finally {
  await browser.close();
  server.close();
}
