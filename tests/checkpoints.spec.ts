import { expect, test } from "@playwright/test";
import { button } from "./page/support.ts";
import {
  ENDLESS,
  expectMessage,
  expectNativeResult,
  expectState,
  MEDIUM,
  pauseAtOnce,
  pauseNextRun,
  resultOf,
  SHORT,
  spyOnWorkers,
} from "./support/runs.ts";
import { fillLocalStorage } from "./support/storage.ts";

const SCAN = "system=dot&n=6&walkers=64&warmup=200&steps=4000&scan=alpha:0.8:1:5";

const offer = (page) => page.getByRole("button", { name: "Resume saved run" });

/** The stored checkpoints; with `damage`, after flipping a bit in each. */
const stored = (page, damage = false) =>
  page.evaluate(async (damage) => {
    const done = (request) =>
      new Promise((resolve) => {
        request.onsuccess = () => resolve(request.result);
      });
    const names = (await indexedDB.databases()).map(({ name }) => name);
    if (!names.includes("qmc-lab-checkpoints")) return [];
    const database = await done(indexedDB.open("qmc-lab-checkpoints"));
    const store = database.transaction("runs", "readwrite").objectStore("runs");
    const runs = await done(store.getAll());
    for (const run of damage ? runs : []) {
      run.bytes[run.bytes.length >> 1] ^= 1;
      await done(store.put(run));
    }
    database.close();
    return runs.map(({ link, progress }) => ({ link, progress }));
  }, damage);

/** Leaves a checkpoint of `link` behind, and returns a new tab. */
async function abandon(page, link) {
  await pauseAtOnce(page);
  await page.goto(`?${link}`);
  await expectState(page, "paused");
  await expect.poll(() => stored(page)).toHaveLength(1);
  const tab = await page.context().newPage();
  await page.close();
  return tab;
}

for (const [name, link] of Object.entries({ run: MEDIUM, scan: SCAN })) {
  test(`a resumed ${name} has the fingerprint of an unbroken one`, async ({ page }) => {
    const tab = await abandon(page, link);
    await spyOnWorkers(tab);
    await tab.goto(`?${SHORT}`);
    await expectState(tab, "done");
    await offer(tab).click();
    await tab.waitForFunction(() => spy.requests.includes("resume") && qmc.result?.finished);
    await expectNativeResult(tab, link);
    await expect(offer(tab)).toHaveCount(0);
    await expect.poll(() => stored(tab)).toEqual([]);
  });
}

test("a checkpoint that was saved while localStorage was full is offered", async ({ page }) => {
  await page.goto("#/lessons");
  await page.evaluate(fillLocalStorage);
  const tab = await abandon(page, MEDIUM);
  await tab.goto(`?${SHORT}`);
  await expect(offer(tab)).toBeVisible();

  await tab.evaluate(() => {
    for (const key of Object.keys(localStorage))
      if (/^filler/.test(key)) localStorage.removeItem(key);
  });
  await tab.reload();
  await expect(offer(tab)).toBeVisible();
});

test("a long run saves itself, and goes on after a crash", async ({ context, page }) => {
  await page.goto(`?${ENDLESS}`);
  await expectState(page, "running");
  await expect.poll(() => stored(page)).toHaveLength(1);
  const [saved] = await stored(page);
  const crash = page.waitForEvent("crash");
  (await context.newCDPSession(page)).send("Page.crash").catch(() => {});
  await crash;

  const tab = await context.newPage();
  await pauseAtOnce(tab);
  await spyOnWorkers(tab);
  await tab.goto(`?${ENDLESS}`);
  await expectState(tab, "paused");
  expect((await resultOf(tab)).seconds).toBeLessThan(5);
  await offer(tab).click();
  await tab.waitForFunction(() => spy.requests.includes("resume") && qmc.result.seconds >= 5);
  await expectState(tab, "running");
  expect((await stored(tab))[0].progress).toBeGreaterThanOrEqual(saved.progress);
});

test("a run that is stopped and started again keeps its new checkpoint", async ({ page }) => {
  await page.goto(`?${ENDLESS}`);
  await page.waitForFunction(() => window.qmc?.result?.seconds > 2);
  await button(page, "Pause").click();
  await expect.poll(() => stored(page)).toHaveLength(1);
  const [old] = await stored(page);

  // The old checkpoint is discarded half a second after the stop. Here that time never comes, so
  // the second run saves first on any machine.
  await page.evaluate(() => {
    const { setTimeout } = window;
    window.setTimeout = (action, delay) => setTimeout(action, delay === 500 ? 1e9 : delay);
  });
  await page.evaluate(pauseNextRun);
  await button(page, "Stop").click();
  await button(page, "Run").click();
  await expectState(page, "paused");
  await expect.poll(async () => (await stored(page))[0]?.progress < old.progress).toBe(true);
});

test("a damaged checkpoint is refused and left in place, until it is discarded", async ({
  page,
}) => {
  const tab = await abandon(page, MEDIUM);
  await tab.goto(`?${SHORT}`);
  await expectState(tab, "done");
  await stored(tab, true);
  await tab.reload();
  await offer(tab).click();
  await expectMessage(tab, /checkpoint.*damaged/i);
  expect(await stored(tab)).toHaveLength(1);

  await tab.goto(`?${SHORT}`);
  await tab.getByRole("button", { name: "Discard" }).click();
  await expect.poll(() => stored(tab)).toEqual([]);
});
