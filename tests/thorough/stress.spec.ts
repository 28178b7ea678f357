import { expect, test } from "@playwright/test";
import {
  expectNativeResult,
  expectState,
  pretendCores,
  SHORT,
  spyOnWorkers,
} from "../support/runs.ts";

/** The run worker and two threads. */
const WORKERS = 3;
/** Free electrons: the energy is ω times this, so the numbers on show betray their settings. */
const FREE = "system=dot&n=6&coulomb=off&alpha=1&walkers=64&warmup=10&steps=2000";
const ENERGY_PER_OMEGA = 10;

test.beforeEach(async ({ page }) => {
  await pretendCores(page, 2);
  await spyOnWorkers(page);
});

/** Moves the slider for ω, and returns the energies shown with the ω that stood beside each. */
function slide(page, changes) {
  return page.getByRole("slider", { name: /frequency/i }).evaluate(async (slider, changes) => {
    const shown = [];
    const observer = new MutationObserver(() => {
      const energy = document.querySelector("[data-testid=energy]").textContent.match(/[\d.]+/);
      if (energy) shown.push([Number(energy[0]), Number(slider.ariaValueText)]);
    });
    observer.observe(document.body, { subtree: true, characterData: true, childList: true });
    for (let change = 0; change < changes; change++) {
      slider.value = Math.round(slider.max * (0.3 + 0.6 * ((change * 0.618) % 1)));
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      // Mostly faster than the worker answers; now and then slow enough to see its numbers.
      do await new Promise((wake) => setTimeout(wake, (change * 7) % 40));
      while (change % 20 === 0 && !window.qmc.result);
    }
    observer.disconnect();
    return shown;
  }, changes);
}

async function memoryOf(page) {
  const session = await page.context().newCDPSession(page);
  await session.send("HeapProfiler.collectGarbage");
  const { usedSize } = await session.send("Runtime.getHeapUsage");
  const modules = await page.evaluate(() => [...spy.memories].map((m) => m.buffer.byteLength));
  const { documents } = await session.send("Memory.getDOMCounters");
  return { heap: usedSize, modules, documents };
}

test("200 quick slider changes show nothing stale, and leak nothing", async ({ page }) => {
  await page.goto(`?${FREE}`);
  await expectState(page, "done");
  await slide(page, 40);
  await expectState(page, "done");
  const before = await memoryOf(page);

  const shown = await slide(page, 200);
  expect(shown.length).toBeGreaterThanOrEqual(10);
  for (const [energy, omega] of shown) expect(energy / omega).toBeCloseTo(ENERGY_PER_OMEGA, 1);

  const omega = await page
    .getByRole("slider", { name: /frequency/i })
    .getAttribute("aria-valuetext");
  await expect(page).toHaveURL(new RegExp(`omega=${omega}&`));
  await expectNativeResult(page, page.url());
  expect(await page.evaluate(() => spy.workers.length)).toBe(WORKERS);

  const after = await memoryOf(page);
  expect(after.heap - before.heap).toBeLessThan(2e6);
  expect(after.modules).toHaveLength(2);
  for (const [index, bytes] of after.modules.entries()) {
    expect(bytes - before.modules[index]).toBeLessThan(2e6);
  }
});

test("20 reloads leave no workers or memory behind", async ({ page }) => {
  await page.goto(`?${SHORT}`);
  await expectState(page, "done");
  const before = await memoryOf(page);
  for (let reload = 0; reload < 20; reload++) {
    await page.reload({ waitUntil: "commit" });
    // Cuts the page off at each stage of starting its workers.
    await page.waitForFunction((count) => spy.workers.length >= count, reload % (WORKERS + 1));
  }
  await expectNativeResult(page, SHORT);

  const browser = await page.context().browser().newBrowserCDPSession();
  const workersAlive = async () =>
    (await browser.send("Target.getTargets")).targetInfos.filter(({ type }) => type === "worker");
  await expect.poll(workersAlive).toHaveLength(WORKERS);
  await expect.poll(async () => (await memoryOf(page)).documents).toBe(before.documents);
  expect((await memoryOf(page)).heap - before.heap).toBeLessThan(2e6);
});
