import { nativeResult } from "../support/native.ts";
import { BRIEF, button, expect, finished, keyOf, run, test } from "./support.ts";

test("backflow has the bits of qmc, shows its node, and fits a QR code", async ({ page }) => {
  const link = `n=6&jastrow=backflow&iterations=10&${BRIEF}`;
  const { fingerprint, energy } = await run(page, link);
  expect(fingerprint).toBe(nativeResult(link).fingerprint);
  await expect(page.getByRole("img", { name: /^The node moves/ })).toBeVisible();

  await button(page, "Adopt the optimum").click();
  // The adopted parameters are rounded, so the bits differ.
  const adopted = (await finished(page, { optimize: "none" })).energy;
  expect(Math.abs(adopted.mean - energy.mean)).toBeLessThan(
    4 * Math.hypot(adopted.error, energy.error),
  );
  expect(adopted.error).toBeLessThan(0.002);
  await button(page, "Share").click();
  await expect(page.getByRole("img", { name: "QR code of the link" })).toBeVisible();

  await page.goto(`${page.url()}#/check`);
  await expect(page.getByRole("heading", { name: "Shifted positions" })).toBeVisible();
});

test("an adopted flexible factor has short coefficients", async ({ page }) => {
  await run(page, `jastrow=flex&iterations=3&${BRIEF}`);
  await button(page, "Adopt the optimum").click();
  await finished(page, { optimize: "none" });
  expect(keyOf(page, "coefficients")).toMatch(/^(-?\d+(\.\d{1,3})?(,|$)){18}$/);
});
