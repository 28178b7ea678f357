import { readFile } from "node:fs/promises";
import { test as base, expect } from "@playwright/test";

export { expect };

/** Keys that make any system's run end in a moment. */
export const BRIEF = "walkers=32&warmup=200&steps=1000";
export const DOT = `system=dot&n=2&omega=1&${BRIEF}`;
export const HELIUM = `system=helium&${BRIEF}`;
export const ENDLESS = "system=dot&n=6&walkers=32&warmup=100&steps=1e8";

/** Leaves elements behind if it is ever parsed as HTML. */
export const MARKUP = "<img src><b>bold</b>";

/** Fails a test in which the page throws. */
export const test = base.extend({
  page: async ({ page }, use) => {
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    await use(page);
    expect(errors).toEqual([]);
  },
});

export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const textbox = (page, name) => page.getByRole("textbox", { name });
export const resultOf = (page) => page.evaluate(() => window.qmc.result);
export const keyOf = (page, key) => new URL(page.url()).searchParams.get(key);

export function expectState(page, state) {
  return expect(page.locator("html")).toHaveAttribute("data-state", state);
}

/** Waits until the run that the address names, which must hold `keys`, has finished. */
export async function finished(page, keys = {}) {
  await page.waitForFunction((keys) => {
    const address = new URLSearchParams(location.search);
    const result = window.qmc?.result;
    return (
      document.documentElement.dataset.state === "done" &&
      result?.finished &&
      `${new URLSearchParams(result.link)}` === `${address}` &&
      Object.entries(keys).every(([key, value]) => address.get(key) === value)
    );
  }, keys);
  return resultOf(page);
}

export async function run(page, link) {
  await page.goto(`?${link}`);
  return finished(page);
}

export async function enter(page, name, text) {
  await textbox(page, name).fill(text);
  await textbox(page, name).press("Enter");
}

export function unfold(page, title) {
  return page.locator("summary", { hasText: new RegExp(`^${title}`) }).click();
}

/** The mean and the error in text such as "E = −2.8782(13) Ha". */
export function readEstimate(text) {
  const [, whole, decimals = "", digits] = /(-?\d+)(?:\.(\d+))?\((\d+)\)/.exec(
    text.replace("−", "-"),
  );
  return { mean: Number(`${whole}.${decimals}0`), error: Number(digits) * 10 ** -decimals.length };
}

/** The text shows this estimate, to the rounding of its last digit. */
export async function expectEstimate(locator, { mean, error }) {
  const shown = readEstimate(await locator.innerText());
  expect(Math.abs(shown.mean - mean)).toBeLessThanOrEqual(shown.error / 2);
  expect(Math.abs(shown.error / error - 1)).toBeLessThan(0.5);
}

export async function downloaded(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return readFile(await file.path());
}

export async function savedChart(page, title, format) {
  await button(page, `Save ${title}`).click();
  const save = button(page, `Save ${title} as ${format}`);
  const [file] = await Promise.all([page.waitForEvent("download"), save.click()]);
  const bytes = await readFile(await file.path());
  return { name: file.suggestedFilename(), bytes, text: String(bytes) };
}

export async function copied(page, scope = page, name = "Copy link") {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await button(scope, name).click();
  await expect(button(scope, "Copied")).toBeVisible();
  return page.evaluate(() => navigator.clipboard.readText());
}

export async function expectNoMarkup(page) {
  await expect(page.locator("#app :is(img, b:text-is('bold'))")).toHaveCount(0);
}

export async function chooseSystem(page, name) {
  await page.getByTestId("system").click();
  await button(page.getByRole("dialog"), name).click();
}
