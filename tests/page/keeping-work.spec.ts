import { nativeResult } from "../support/native.ts";
import { spyOnWorkers } from "../support/runs.ts";
import {
  BRIEF,
  button,
  chooseSystem,
  DOT,
  enter,
  expect,
  expectEstimate,
  finished,
  keyOf,
  resultOf,
  run,
  test,
  textbox,
  unfold,
} from "./support.ts";

const runsStarted = (page) => page.evaluate(() => spy.requests.length);

test("a value outlasts its scan, and a system's settings a visit to another", async ({ page }) => {
  const first = await run(page, `${DOT}&alpha=0.8`);
  await unfold(page, "Scan");
  await page.getByLabel("Scan over").selectOption("alpha");
  await finished(page, { alpha: null });
  await enter(page, "Jastrow range", "0.5");
  await page.getByLabel("Scan over").selectOption("nothing");
  const { link, fingerprint } = await finished(page, { alpha: "0.8", beta: "0.5", scan: null });
  expect(link).not.toBe(first.link);

  await chooseSystem(page, "Hydrogen");
  await expect.poll(() => keyOf(page, "system")).toBe("hydrogen");
  await chooseSystem(page, "Quantum dot");
  expect(await finished(page, { system: "dot" })).toMatchObject({ link, fingerprint });
});

test("back and forward show the earlier results, and compute nothing", async ({ page }) => {
  await spyOnWorkers(page);
  const first = await run(page, DOT);
  await enter(page, "Trap frequency", "0.5");
  const second = await finished(page, { omega: "0.5" });
  const started = await runsStarted(page);
  await page.goBack();
  expect(await finished(page, { omega: "1" })).toEqual(first);
  await expectEstimate(page.getByTestId("energy"), first.energy);
  await page.goForward();
  expect(await finished(page, { omega: "0.5" })).toEqual(second);
  expect(await runsStarted(page)).toBe(started);

  await button(page, "Run").click();
  await expect(page.getByTestId("verdict")).toContainText("Reproduced exactly");
});

test("a typo leaves the result standing, and fractions and Greek are understood", async ({
  page,
}) => {
  const { link, energy } = await run(page, `ω=1/6&β=1/2&${BRIEF}`);
  expect([Number(keyOf(page, "omega")), keyOf(page, "beta")]).toEqual([1 / 6, "0.5"]);
  await enter(page, "Trap frequency", "0.5x");
  await expect(page.getByRole("alert")).toContainText("0.5x is not allowed");
  await expect(textbox(page, "Trap frequency")).toHaveValue("0.5x");
  await expectEstimate(page.getByTestId("energy"), energy);
  expect((await finished(page)).link).toBe(link);

  await enter(page, "Trap frequency", "1/4");
  await finished(page, { omega: "0.25" });
  await expect(page.getByRole("alert")).toHaveCount(0);
  await enter(page, "Jastrow range", "β = 3/4");
  await finished(page, { beta: "0.75" });
});

test("an edited file is unchecked, and running it shows the edit", async ({ page }) => {
  await run(page, DOT);
  const forged = { ...(await resultOf(page)), energy: { mean: 3, error: 1e-6 }, exact: true };
  await button(page, "Export").click();
  const file = {
    name: "result.json",
    mimeType: "application/json",
    buffer: Buffer.from(JSON.stringify(forged)),
  };
  await page.locator("dialog input[type=file]").setInputFiles(file);
  await expect(page.locator(".notice", { hasText: "Unchecked." })).toBeVisible();
  await expect(page.locator(".headline")).toContainText("unchecked");
  await expect(page.locator(".headline")).not.toContainText(/agrees|equals|Exact:/);

  await button(page, "Reproduce it").click();
  await expect(page.getByTestId("verdict")).toContainText("energy is not this run's");
  await expectEstimate(page.getByTestId("energy"), nativeResult(DOT).energy);
  await expect(page.getByText("Unchecked.")).toHaveCount(0);
});

test.describe("on a phone", () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 360, height: 740 } });

  test("every explanation opens beside its button", async ({ page }) => {
    await run(page, DOT);
    await unfold(page, "All numbers");
    const all = page.getByRole("button", { name: /^About / });
    await expect.poll(() => all.count()).toBeGreaterThan(20);
    const buttons = await all.all();
    for (const about of buttons.filter((_, index) => index % 3 === 0)) {
      await about.tap();
      const tooltip = page.getByRole("tooltip");
      await expect(tooltip).toBeInViewport({ ratio: 1 });
      const [at, text] = [await about.boundingBox(), await tooltip.boundingBox()];
      expect(Math.max(at.y - text.y - text.height, text.y - at.y - at.height)).toBeLessThan(10);
      expect(at.x).toBeGreaterThan(text.x - 10);
      expect(at.x).toBeLessThan(text.x + text.width);
      await page.keyboard.press("Escape");
    }
  });

  test("a warning comes to its flag", async ({ page }) => {
    await run(page, "n=2&walkers=1&warmup=10&steps=30");
    await button(page, "Unreliable").tap();
    const warning = page.getByTestId("warnings").locator(".notice").first();
    for (const shown of [warning, button(page, "Unreliable")]) await expect(shown).toBeInViewport();
  });
});
