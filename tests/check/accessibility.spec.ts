import { BRIEF, button, expect, run, test, unfold } from "../page/support.ts";
import { expectAccessible } from "../support/accessibility.ts";
import { choose, energies } from "./support.ts";

for (const [width, colorScheme] of [
  [360, "dark"],
  [1920, "light"],
]) {
  test.describe(`at ${width} px, ${colorScheme}`, () => {
    test.use({ viewport: { width, height: 900 }, colorScheme, reducedMotion: "reduce" });

    test("axe passes the probe and the series analysis", async ({ page }) => {
      await page.goto("?system=dot&dim=3&n=8#/check");
      await expect(page.getByRole("table", { name: "Local energy" })).toBeVisible();
      await expectAccessible(page);
      await page.getByRole("link", { name: "Analyse my series" }).click();
      await choose(
        page,
        "run.txt",
        energies(3000, 2)
          .map((value, step) => `${step} ${value}\n`)
          .join(""),
      );
      await expect(page.getByText("not stationary")).toBeVisible();
      await expectAccessible(page);
    });

    test("axe passes slow motion", async ({ page }) => {
      await run(page, `system=helium&method=dmc&${BRIEF}`);
      await unfold(page, "Slow motion");
      await button(page, "Next birth or death").click();
      await expectAccessible(page);
      await button(page, "One walker’s moves").click();
      await button(page, "Whole move").click();
      await expectAccessible(page);
    });
  });
}
