/**
 * `tsx scripts/record-storage.ts SITE FOLDER`: uses a built site as a student would, and writes
 * what it stored and exported into FOLDER, as fixtures that every later release must open.
 */
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { chromiumOptions } from "./browsers.ts";
import { isolatedSite, listen } from "./server.ts";
import { fail } from "./shell.ts";

const FINISHED = [
  { link: "system=dot&n=6&walkers=16&warmup=100&steps=300", pin: true },
  { link: "system=helium&method=dmc&dt=0.03&walkers=40&warmup=100&steps=300", pin: true },
  { link: "system=oscillator&tau=10&slices=40&walkers=8&warmup=100&steps=300", pin: false },
  { link: "system=hydrogen&walkers=8&steps=200&scan=kappa:0.8,1.1,1.2", pin: false },
];
const INTERRUPTED = "system=dot&n=6&walkers=64&warmup=200&steps=40000&seed=3";

const [site, folder] = process.argv.slice(2);
if (!site || !folder) fail("Usage: tsx scripts/record-storage.ts SITE FOLDER");
mkdirSync(folder, { recursive: true });
// "wx" refuses to replace a file: fixtures are never rewritten.
const keep = (name: string, content: string | Buffer) =>
  writeFileSync(join(folder, `${name}.gz`), gzipSync(content, { level: 9 }), { flag: "wx" });

const { server, url } = await listen(isolatedSite(site));
const browser = await chromium.launch(chromiumOptions());
const page = await browser.newPage({ serviceWorkers: "block" });
page.setDefaultTimeout(120_000);
const press = (name: string) => page.getByRole("button", { name, exact: true }).click();
const letStorageSettle = () => page.waitForTimeout(2000);

const exported: string[] = [];
for (const { link, pin } of FINISHED) {
  await page.goto(`${url}?${link}`);
  await page.waitForSelector("html[data-state=done]");
  if (pin) await press("Pin");
  await press("Export");
  const [file] = await Promise.all([page.waitForEvent("download"), press("Result (JSON)")]);
  exported.push(readFileSync(await file.path(), "utf8"));
  await letStorageSettle();
}

await page.goto(`${url}?${INTERRUPTED}`);
await page.waitForFunction(() => (document.querySelector("progress")?.value ?? 0) > 0.3);
await press("Pause");
await press("Switch to dark colours");
await letStorageSettle();
const { origins } = await page.context().storageState({ indexedDB: true });
await press("Resume");
await page.waitForSelector("html[data-state=done]");

keep("storage.json", JSON.stringify({ ...origins[0], origin: undefined }));
keep("exported.jsonl", exported.join("\n"));
keep("resumed.json", JSON.stringify(await page.evaluate(() => window.qmc.result)));
await browser.close();
server.close();
