/** After one visit, everything opens without a network, and without a move of the pointer. */
import { cpSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { BRIEF, DOT, HELIUM } from "./page/support.ts";
import { DIST, test } from "./support/host.ts";
import { lessonsOnDisk } from "./support/lessons.ts";
import { expectState } from "./support/runs.ts";

test.use({ serviceWorkers: "allow" });

const TYPED = `system=custom&potential=x^4&psi=exp(-a*x^2)&a=1&${BRIEF}`;
const PIXEL =
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR42mNgAAAAAgAB5Sfe/AAAAABJRU5ErkJggg==";

async function visitOnce(page, host) {
  await page.goto(`${host.url}?${DOT}`);
  await page.waitForFunction(() => crossOriginIsolated && window.qmc?.result?.finished);
}

async function reopen(page, url) {
  await page.goto("about:blank");
  await page.goto(url);
}

test("every view reloads offline", async ({ page, serve }) => {
  const host = await serve();
  await visitOnce(page, host);
  host.close();
  const compared = new URLSearchParams([HELIUM, TYPED].map((link) => ["run", link]));
  for (const [address, shown] of [
    [`?${TYPED}`, ".typeset math"],
    [`?${DOT}&scan=alpha:0.9,1`, "[data-table=scan]"],
    [`?${DOT}#/saved`, "[data-chart=trace] canvas"],
    [`?${TYPED}&embed=1`, "[data-chart=trace] canvas"],
    [`?${TYPED}#/present?charts=drag,trace`, "[data-chart=drag] canvas"],
    [`?${BRIEF}&n=6#/ask/pauli`, "[data-chart=drag] canvas"],
    [`?${TYPED}#/check`, ".probe-sketch"],
    ["#/check/series", ".series-input"],
    [`#/compare?${compared}`, "[data-table=comparison]"],
    ["#/lessons", ".contents"],
  ]) {
    await reopen(page, host.url + address);
    await expect(page.locator(shown).first(), address).toBeVisible();
    await expectState(page, "done");
    await expect(page.getByRole("alert"), address).toHaveCount(0);
  }
});

test("every lesson reloads offline, and its run starts", async ({ page, serve }) => {
  const host = await serve();
  await visitOnce(page, host);
  host.close();
  for (const { slug, title } of lessonsOnDisk()) {
    await reopen(page, `${host.url}#/lessons/${slug}`);
    await expect(page.getByRole("heading", { level: 1 })).toHaveText(title);
    await page.waitForFunction(() => window.qmc?.result);
    await expect(page.getByRole("alert"), slug).toHaveCount(0);
  }
});

test("a teacher's lesson and its picture open offline, unseen before", async ({
  page,
  serve,
}, info) => {
  const folder = info.outputPath("site");
  cpSync(DIST, folder, { recursive: true });
  expect(existsSync(join(folder, ".nojekyll"))).toBe(true);
  mkdirSync(`${folder}/lessons`);
  writeFileSync(`${folder}/lessons/index.txt`, "well.md\r\n");
  writeFileSync(
    `${folder}/lessons/well.md`,
    `# Well\n\nWhy?\n\n![A dot](a_1.png) [Run](?${TYPED})`,
  );
  writeFileSync(`${folder}/lessons/a_1.png`, PIXEL, "base64");
  const host = await serve({ folder });
  await visitOnce(page, host);
  await expect
    .poll(() => page.evaluate(async () => !!(await caches.match("lessons/a_1.png"))))
    .toBe(true);
  host.close();

  await reopen(page, `${host.url}#/lessons/well`);
  await page.waitForFunction(() => window.qmc?.result?.finished);
  await expect(page.getByRole("img", { name: "A dot" })).toHaveJSProperty("naturalWidth", 1);
  await expect(page.getByRole("alert")).toHaveCount(0);

  await page.evaluate(async () => {
    for (const name of await caches.keys()) if (/lessons/.test(name)) await caches.delete(name);
  });
  await page.reload();
  await expect(page.getByText(/cannot be reached.*no copy of the lesson “well”/)).toBeVisible();
});
