/** Choosing the number of threads, and what happens when they die. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { chromiumOptions } from "../scripts/browsers.ts";
import { button, copied, expect, test, unfold } from "./page/support.ts";
import { expectAccessible } from "./support/accessibility.ts";
import { DIST } from "./support/host.ts";
import { nativeResult } from "./support/native.ts";
import {
  ENDLESS,
  expectMessage,
  expectNativeResult,
  expectState,
  MEDIUM,
  pauseAtOnce,
  pretendCores,
  resultOf,
  SHORT,
  spyOnWorkers,
} from "./support/runs.ts";
import { armPoolTrap, PANIC_TEXT, panicInAllWorkers } from "./support/sabotage.ts";

// In the headless shell, WebAssembly's trap at a bad address ends the whole tab.
test.use({ launchOptions: chromiumOptions() });

const SCAN = "system=dot&n=6&walkers=32&warmup=100&steps=1500&scan=alpha:0.8:1:30";

test.beforeEach(async ({ page }) => {
  await pretendCores(page, 2);
  await spyOnWorkers(page);
});

const control = (page) => page.getByRole("combobox", { name: "Threads to compute on" });
const resumptions = (page) => page.evaluate(() => spy.requests.length);
const expectWorkers = (page, count) => expect.poll(() => page.workers().length).toBe(count);

const follow = (page, link) =>
  page.evaluate((link) => {
    history.pushState(null, "", `?${link}`);
    dispatchEvent(new PopStateEvent("popstate"));
  }, link);

/** Opens the link, and returns once it is paused and its checkpoint has reached the page. */
async function openPaused(page, link) {
  await pauseAtOnce(page);
  await page.goto(`?${link}`);
  await page.waitForFunction(() => spy.replies.includes("checkpoint"));
}

test.describe("the threads control", () => {
  test("moves a run without restarting it, and stays out of the link", async ({ page }) => {
    await page.goto(`?${ENDLESS}`);
    await page.waitForFunction(() => window.qmc?.result?.seconds > 1);
    const [address, before] = [page.url(), await resultOf(page)];
    await unfold(page, "Threads");
    await expect(control(page).getByRole("option")).toHaveCount(1 + 64);
    await control(page).selectOption("3");
    const firstOnThree = await page.waitForFunction(
      () => qmc.result.threads === 3 && qmc.result.moves,
    );
    expect(await firstOnThree.jsonValue()).toBeGreaterThan(before.moves);
    expect(await resumptions(page)).toBe(1);
    await expect(page.getByTestId("threads")).toHaveText("3 threads");
    await expectWorkers(page, 1 + 3);
    expect(page.url()).toBe(address);

    await page.goto(`?${SHORT}`);
    expect((await expectNativeResult(page, SHORT)).threads).toBe(3);
    await unfold(page, "Threads");
    await control(page).selectOption("");
    await page.reload();
    expect((await expectNativeResult(page, SHORT)).threads).toBe(2);
  });

  test("changes no bit of a paused run", async ({ page }) => {
    await openPaused(page, MEDIUM);
    await unfold(page, "Threads");
    await control(page).selectOption("1");
    await expectState(page, "paused");
    await button(page, "Resume").click();
    expect((await expectNativeResult(page, MEDIUM)).threads).toBe(1);
  });

  test("ignores a stored choice that is no number of threads", async ({ page }) => {
    await page.addInitScript(() => localStorage.setItem("qmc-lab.threads", "1000"));
    await page.goto(`?${SHORT}`);
    expect((await expectNativeResult(page, SHORT)).threads).toBe(2);
  });
});

test("64 threads give the native fingerprint", async ({ page }) => {
  await page.goto("#/lessons");
  await page.waitForFunction(() => window.qmc);
  const result = await page.evaluate((link) => qmc.run(link, { threads: 64 }), SHORT);
  expect(result).toMatchObject({ threads: 64, fingerprint: nativeResult(SHORT).fingerprint });
});

test.describe("when the pool dies, one thread ends the run with the same bits:", () => {
  for (const [name, link] of Object.entries({ run: MEDIUM, scan: SCAN })) {
    test(`a ${name}, from its last checkpoint, even with storage blocked`, async ({ page }) => {
      await page.addInitScript(() => Object.defineProperty(window, "indexedDB", { value: null }));
      await armPoolTrap(page);
      await openPaused(page, link);
      await page.evaluate(() => trapPool());
      await button(page, "Resume").click();

      const result = await expectNativeResult(page, link);
      expect(result.points?.length).toBe(nativeResult(link).points?.length);
      expect([result.threads, await resumptions(page)]).toEqual([1, 1]);
      await expect(
        page.getByText(/out of bounds.*one thread, from its last checkpoint/),
      ).toBeVisible();
      await expectWorkers(page, 1);

      await follow(page, SHORT);
      await expect(page.getByText(/last checkpoint/)).toHaveCount(0);
      expect((await expectNativeResult(page, SHORT)).threads).toBe(1);
      await expect(page.getByTestId("threads")).toContainText(/^1 thread.*The threads failed/);
    });
  }

  test("a run without a checkpoint, from the beginning", async ({ page }) => {
    await armPoolTrap(page);
    await page.addInitScript(() => addEventListener("DOMContentLoaded", () => trapPool()));
    await page.goto(`?${SHORT}`);
    expect((await expectNativeResult(page, SHORT)).threads).toBe(1);
    await expect(page.getByText(/one thread, from the beginning/)).toBeVisible();
    await expectAccessible(page);
  });

  test("a run whose threads were ended without a word", async ({ page }) => {
    await page.clock.install();
    await openPaused(page, MEDIUM);
    await page.evaluate(() => {
      for (const worker of spy.workers) worker.terminate();
    });
    await button(page, "Resume").click();
    await page.clock.runFor(34_000);
    expect((await expectNativeResult(page, MEDIUM)).threads).toBe(1);
    await expect(page.getByText(/no answer for 30 seconds.*last checkpoint/)).toBeVisible();
  });
});

test("a pool that answers is left alone, also across a laptop's sleep", async ({ page }) => {
  await page.clock.install();
  await page.goto(`?${ENDLESS}`);
  await expectState(page, "running");
  for (let tick = 0; tick < 20; tick++) {
    const heard = await page.evaluate(() => spy.replies.length);
    await page.clock.fastForward(3_600_000);
    await expect.poll(() => page.evaluate(() => spy.replies.length)).toBeGreaterThan(heard);
  }
  expect(await page.evaluate(() => spy.workers.length)).toBe(1 + 2);
});

test("on Apple's engine the threads' memory is whole before they start", async ({ page }) => {
  await page.addInitScript(() =>
    Object.defineProperty(navigator, "vendor", { value: "Apple Computer, Inc." }),
  );
  await page.goto(`?${SHORT}`);
  expect((await expectNativeResult(page, SHORT)).threads).toBe(2);
  const large = "system=dot&n=20&walkers=20000&warmup=0&steps=2";
  const result = await page.evaluate((link) => qmc.run(link), large);
  expect(result).toMatchObject({ threads: 2, fingerprint: nativeResult(large).fingerprint });
  expect(await page.evaluate(() => spy.bytesAtJoin)).toBe(256 << 20);
});

for (const cores of [2, 1]) {
  test(`a panic on ${cores} thread(s) shows its text and can be reported`, async ({ page }) => {
    await page.addInitScript((cores) => localStorage.setItem("qmc-lab.threads", cores), cores);
    await panicInAllWorkers(page);
    await page.goto(`?${SHORT}`);
    await expectMessage(page, `The simulation crashed (${PANIC_TEXT})`);
    await expectWorkers(page, 0);
    const report = await copied(page, page, "Copy report");
    expect(report).toContain(PANIC_TEXT);
    expect(report).toContain(`Link: ${page.url()}\n`);
    expect(report).toMatch(/Browser: .*Chrome/);

    await page.unrouteAll();
    await button(page, "Run").click();
    expect((await expectNativeResult(page, SHORT)).threads).toBe(cores);
  });
}

test("the module holds no drill", async () => {
  const [file] = readdirSync(join(DIST, "assets")).filter((name) =>
    /^qmc_web_bg.*wasm$/.test(name),
  );
  const module = new WebAssembly.Module(readFileSync(join(DIST, "assets", file)));
  const names = WebAssembly.Module.exports(module).map(({ name }) => name);
  expect(names).toContain("run_advance");
  expect(names.filter((name) => /panic/.test(name))).toEqual([]);
});
