import { expect, test } from "@playwright/test";
import { expectAccessible } from "./support/accessibility.ts";
import { lessonsOnDisk } from "./support/lessons.ts";
import { expectState, resultOf } from "./support/runs.ts";

const lessons = lessonsOnDisk();

test("every file is in the list, and opens at its own address", async ({ page }) => {
  await page.goto("#/lessons");
  await expect(page.locator(".contents a")).toHaveText(lessons.map(({ title }) => title));
  await expect(page.getByRole("region", { name: "A first course" }).getByRole("link")).toHaveCount(
    7,
  );
  await page.setViewportSize({ width: 360, height: 740 });
  for (const { slug, title, steps } of lessons) {
    await page.goto(`#/lessons/${slug}`);
    await expect(page.getByRole("heading", { level: 1 })).toHaveText(title);
    await expect(page).toHaveTitle(`${title} · QMC Lab`);
    await expect(page.locator("[data-step]")).toHaveCount(steps.length);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
      360,
    );
  }
});

test("a button runs its link beside the text, and has an address", async ({ page }) => {
  await page.setViewportSize({ width: 1400, height: 800 });
  await page.goto("#/lessons/step-size-and-warm-up");
  const button = page.getByRole("link", { name: "Step 10", exact: true });
  await button.click();
  await expect(button).toHaveAttribute("aria-current", "true");
  await expect(page).toHaveURL(/step=10&.*#\/lessons\/step-size-and-warm-up\/3$/);
  await expect(button).toBeInViewport();
  await expect(page.locator('[data-chart="warmup"] canvas')).toBeInViewport({ ratio: 1 });

  await page.reload();
  await expect(button).toBeInViewport();
  await expectState(page, "done");
  expect((await resultOf(page)).step).toBe(10);
  await page.goBack();
  await expect(page.getByRole("link", { name: "Step 0.1" })).toHaveAttribute("aria-current");
});

test("on a phone the run follows its button, and the answer waits to be asked", async ({
  page,
}) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await page.goto("#/lessons/helium");
  const button = page.getByRole("link", { name: "Run it without the Jastrow factor" });
  await expect(button).toBeHidden();
  await page.getByText("Answer", { exact: true }).click();
  await button.click();
  await expect(page.getByRole("region", { name: "The run" })).toBeInViewport();
  await expectState(page, "done");
  expect((await resultOf(page)).link).toContain("jastrow=none");
});

test("an unknown lesson leads to the list", async ({ page }) => {
  await page.goto("#/lessons/<b>alchemy");
  await expect(page.getByText(/no lesson called “.*alchemy”/)).toBeVisible();
  await expect(page.locator(".contents li")).toHaveCount(lessons.length);
});

for (const [width, colorScheme] of [
  [360, "light"],
  [360, "dark"],
  [1920, "light"],
  [1920, "dark"],
]) {
  test(`axe finds nothing at ${width} px, ${colorScheme}`, async ({ page }) => {
    await page.setViewportSize({ width, height: 1000 });
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await page.goto("#/lessons");
    await expect(page.locator(".contents li")).toHaveCount(lessons.length);
    await expectAccessible(page);
    await page.getByRole("link", { name: lessons[0].title }).click();
    await page.getByText("Answer", { exact: true }).click();
    await expect(page.locator('[data-table="scan"] tbody tr')).toHaveCount(11);
    await expectState(page, "done");
    await expectAccessible(page);
  });
}
