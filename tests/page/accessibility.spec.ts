import { expectAccessible } from "../support/accessibility.ts";
import {
  BRIEF,
  button,
  DOT,
  expect,
  expectState,
  finished,
  HELIUM,
  keyOf,
  run,
  test,
  unfold,
} from "./support.ts";

for (const [width, colorScheme] of [
  [360, "light"],
  [1920, "dark"],
]) {
  test.describe(`at ${width} px, ${colorScheme}`, () => {
    test.use({ viewport: { width, height: 900 }, colorScheme, reducedMotion: "reduce" });

    test("axe passes the laboratory, its dialogs and the comparison", async ({ page }) => {
      await run(page, `${HELIUM}&optimize=sr&iterations=5&step=0.01`);
      for (const title of ["Sampling", "Optimiser", "Scan", "All numbers", "Error analysis"]) {
        await unfold(page, title);
      }
      await expectAccessible(page);
      for (const name of ["Share", "Export"]) {
        await button(page, name).click();
        await expect(page.getByRole("dialog")).toBeVisible();
        await expectAccessible(page);
        await page.keyboard.press("Escape");
        await expect(button(page, name)).toBeFocused();
      }
      await button(page, "Pin").click();
      await page.getByRole("link", { name: "Compare" }).click();
      await expect(page.getByRole("table")).toBeVisible();
      await expectAccessible(page);
    });

    test("axe passes a scan, a bad link and an embedded run", async ({ page }) => {
      await run(page, `${DOT}&scan=alpha:0.9:1.1:3`);
      await expectAccessible(page);
      await page.goto("?system=bosons&a=-1");
      await expectState(page, "error");
      await expectAccessible(page);
      await page.goto(`?${HELIUM}&method=dmc&embed=1`);
      await expectState(page, "done");
      await expectAccessible(page);
    });
  });
}

test("the keyboard reaches the gallery, the sliders and the choices", async ({ page }) => {
  await run(page, DOT);
  await page.keyboard.press("Tab");
  await expect(button(page, "Skip to the content")).toBeFocused();
  await page.keyboard.press("Enter");
  await page.keyboard.press("Tab");
  await expect(page.getByTestId("system")).toBeFocused();

  await page.getByRole("slider", { name: "Trap frequency" }).press("ArrowRight");
  await finished(page, { omega: "1.1" });
  await page.keyboard.press("Home");
  await finished(page, { omega: "0.01" });
  await page.getByRole("radio", { name: "Padé" }).press("ArrowRight");
  await finished(page, { jastrow: "none" });

  await page.getByTestId("system").press("Enter");
  await expect(button(page, "Quantum dot")).toBeFocused();
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await expect(page.getByTestId("system")).toBeFocused();
  expect(keyOf(page, "system")).toBe("double-dot");
});

test("every setting of every system has a name and a description", async ({ page }) => {
  for (const system of ["dot", "helium", "hydrogen", "bosons", "oscillator"]) {
    await page.goto(`?system=${system}&${BRIEF}`);
    await unfold(page, "Sampling");
    await expect(page.getByRole("textbox", { name: "Seed" })).toBeVisible();
    const controls = await page
      .locator(".field > :is(input, select, .segments)")
      .evaluateAll((all) =>
        all.map((control) => ({
          name: control.ariaLabel,
          help: document.getElementById(control.getAttribute("aria-describedby"))?.textContent,
        })),
      );
    expect(controls.length).toBeGreaterThan(5);
    expect(controls.filter(({ name, help }) => !name || !(help?.length > 10))).toEqual([]);
  }
});

test.describe("help", () => {
  test.use({ hasTouch: true, viewport: { width: 360, height: 740 } });

  test("shows on hover, on focus and on a tap, inside the window", async ({ page }) => {
    await run(page, DOT);
    const about = button(page, "About Trap frequency ω");
    const tooltip = page.getByRole("tooltip");
    await about.tap();
    await expect(tooltip).toContainText(/strength of the trap.*Unit: Ha/);
    await expect(tooltip).toBeInViewport({ ratio: 1 });
    await page.getByRole("heading", { name: "Trial function" }).tap();
    await expect(tooltip).toHaveCount(0);

    await about.hover();
    await expect(tooltip).toBeVisible();
    await page.keyboard.press("Escape");
    await expect(tooltip).toHaveCount(0);
    await about.focus();
    await expect(tooltip).toBeVisible();
  });
});

test("the theme follows the system until it is chosen, and motion can be reduced", async ({
  page,
}) => {
  const html = page.locator("html");
  await run(page, DOT);
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(html).toHaveAttribute("data-theme", "dark");
  await button(page, "Switch to light colours").click();
  await page.reload();
  await expect(html).toHaveAttribute("data-theme", "light");

  await expect(button(page, "Stop")).not.toHaveCSS("transition-duration", "0s");
  await page.emulateMedia({ reducedMotion: "reduce" });
  await expect(button(page, "Stop")).toHaveCSS("transition-duration", "0s");
});
