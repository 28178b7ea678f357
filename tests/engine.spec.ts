import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect } from "@playwright/test";
import { DIST, test } from "./support/host.ts";
import { goldenRuns, nativeResult } from "./support/native.ts";
import {
  ENDLESS,
  expectNativeResult,
  expectState,
  MEDIUM,
  pauseAtOnce,
  pretendCores,
  resultOf,
  SHORT,
} from "./support/runs.ts";

const run = (page, link, options?) =>
  page.evaluate(([link, options]) => window.qmc.run(link, options), [link, options]);

test.beforeEach(({ page }) => pretendCores(page, 2));

test("one link gives the native fingerprint on 1, 2 and 3 threads", async ({ page }) => {
  await page.goto(`?${SHORT}`);
  await expectNativeResult(page, SHORT);
  for (const threads of [1, 2, 3]) {
    const result = await run(page, SHORT, { threads });
    expect(result.threads).toBe(threads);
    expect(result.fingerprint).toBe(nativeResult(SHORT).fingerprint);
    expect(result.energy).toEqual(nativeResult(SHORT).energy);
  }
});

test("every link of the golden file gives its fingerprint", async ({ page }) => {
  await page.goto(`?${SHORT}`);
  for (const [fingerprint, link] of goldenRuns()) {
    expect((await run(page, link)).fingerprint, link).toBe(fingerprint);
  }
});

test("more than one thread of the pool does work", async ({ page }) => {
  await page.goto(`?${MEDIUM}`);
  expect((await expectNativeResult(page, MEDIUM)).threads_used).toBe(2);
  expect((await run(page, SHORT, { threads: 1 })).threads_used).toBe(1);
  await expect(page.getByTestId("threads")).toHaveText("2 threads");
});

test("a pause holds the run still and changes no bit", async ({ page }) => {
  await pauseAtOnce(page);
  await page.goto(`?${MEDIUM}`);
  await expectState(page, "paused");
  // The worker serves requests in order, so once another run is over, this one's are answered.
  await run(page, SHORT);
  const other = await resultOf(page);
  await page.waitForTimeout(500);
  expect(await resultOf(page)).toEqual(other);
  await expectState(page, "paused");

  await page.getByRole("button", { name: "Resume", exact: true }).click();
  await expectNativeResult(page, MEDIUM);
});

test("without isolation it runs on one thread, says so, and works under a sub-path", async ({
  page,
  serve,
}) => {
  const host = await serve({ path: "/courses/qmc%202/lab/" });
  await page.goto(`${host.url}?${SHORT}`);
  expect((await expectNativeResult(page, SHORT)).threads).toBe(1);
  await expect(page.getByTestId("threads")).toContainText(/^1 thread.*cross-origin isolated/);
  expect(host.requests.filter((url) => !url.startsWith("/courses/"))).toEqual([]);
});

test("runs from the console go ahead of the page's, which then carries on", async ({ page }) => {
  await page.goto(`?${ENDLESS}`);
  await expectState(page, "running");
  const links = [SHORT, "system=hydrogen&kappa=1.2&walkers=8&steps=200&scan=seed:1,2,3"];
  const results = await page.evaluate(
    (links) =>
      Promise.all(links.map((link, index) => window.qmc.run(link, { threads: index + 1 }))),
    links,
  );
  expect(results.map((result) => result.fingerprint)).toEqual(
    links.map((link) => nativeResult(link).fingerprint),
  );
  await page.waitForFunction(() => window.qmc.result?.finished === false);
  await expectState(page, "running");
});

test("window.qmc.run refuses bad input by name, and still works afterwards", async ({ page }) => {
  await page.goto(`?${SHORT}`);
  await expectState(page, "done");
  await expect(run(page, "omgea=1")).rejects.toThrow(/omgea.*omega/);
  for (const threads of [0, 65]) {
    await expect(run(page, SHORT, { threads })).rejects.toThrow(/threads must be .* 1 to 64/);
  }
  await expect(run(page, 6)).rejects.toThrow(/A link is text/);
  expect((await run(page, SHORT)).fingerprint).toBe(nativeResult(SHORT).fingerprint);
});

test("the page is drawn while the module streams in", async ({ page, serve }) => {
  const host = await serve({ isolated: true });
  const held = [];
  await page.route(/\.wasm$/, (route) => held.push(route));
  await page.goto(host.url, { waitUntil: "commit" });
  await page.getByRole("link", { name: "Start here" }).click();
  await expect(page.getByRole("heading", { level: 1, name: /variational/i })).toBeVisible();
  await expect(page.getByText("Loading the simulation")).toBeVisible();
  await expectState(page, "loading");

  expect(held).toHaveLength(1);
  await held[0].continue();
  await expect(page.getByTestId("energy")).toBeVisible();
});

test("the first load is under 1.5 MB compressed", async ({ page, serve }) => {
  const host = await serve({ isolated: true });
  await page.goto(host.url);
  await page.waitForFunction(() => window.qmc?.result?.samples > 0);
  await page.evaluate(() => document.fonts.ready);

  const files = new Set(host.requests.map((url) => url.split("?")[0].slice(1) || "index.html"));
  expect(readdirSync(join(DIST, "assets")).filter((it) => it.endsWith(".wasm"))).toHaveLength(1);
  const sizes = [...files].map((file) => gzipSync(readFileSync(join(DIST, file))).length);
  const total = sizes.reduce((sum, size) => sum + size);
  console.log(`First load: ${Math.round(total / 1000)} kB with gzip, in ${files.size} files`);
  expect(total).toBeLessThan(1_500_000);
});
