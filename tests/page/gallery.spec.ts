import { expectAccessible } from "../support/accessibility.ts";
import { nativeResult } from "../support/native.ts";
import { BRIEF, button, DOT, expect, finished, keyOf, run, test } from "./support.ts";

for (const [width, colorScheme] of [
  [360, "light"],
  [1280, "dark"],
]) {
  test(`the gallery groups every system, with a picture and a line, at ${width} px`, async ({
    page,
  }) => {
    await page.setViewportSize({ width, height: 800 });
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await run(page, DOT);
    await page.getByTestId("system").click();
    const items = page.getByRole("dialog").getByRole("region").getByRole("button");
    expect(await items.count()).toBeGreaterThanOrEqual(17);
    for (const item of await items.all()) {
      await expect(item).toHaveAccessibleDescription(/\w+ \w+.*\./);
      expect((await item.locator(".lines").boundingBox()).width).toBeGreaterThan(10);
    }
    await expectAccessible(page);
    await button(page.getByRole("region", { name: "Molecules" }), "H₂").click();
    await expect(page.getByRole("heading", { name: "The hydrogen molecule" })).toBeVisible();
    await expect(page.getByRole("dialog")).toHaveCount(0);
    expect(keyOf(page, "R")).toBe("1.4");
  });
}

test("an atom has the bits of qmc, a simple form, and formulas to edit", async ({ page }) => {
  const link = `system=lithium&${BRIEF}`;
  expect((await run(page, link)).fingerprint).toBe(nativeResult(link).fingerprint);
  await expect(page.getByRole("img", { name: /^Radial probability/ })).toBeVisible();
  await page.getByRole("radio", { name: "Hydrogenic" }).check();
  const { energy } = await finished(page, { trial: "hydrogenic" });
  await button(page, "Edit the formulas").click();
  expect((await finished(page, { system: "custom" })).energy).toEqual(energy);
});

test("a scan over the distance gives the bond", async ({ page }) => {
  await run(page, `system=h2&scan=R:1:2:6&${BRIEF}`);
  await expect(page.getByRole("table", { name: "The bond" })).toContainText(
    /1\.[34]\d*\(\d+\)0\.17/,
  );
});
