import { BRIEF, enter, expect, finished, keyOf, run, test, unfold } from "./support.ts";

const arrows = (page, spin) => page.getByTestId("levels").locator(`.spin-${spin}`);
const spins = (page) => page.getByRole("radiogroup", { name: "Total spin" });

test("the level diagram follows the electrons and their spin", async ({ page }) => {
  await run(page, `n=4&${BRIEF}`);
  await expect(arrows(page, "up")).toHaveCount(3);
  await expect(arrows(page, "down")).toHaveCount(1);
  await expect(page.getByTestId("levels")).toContainText("S = 1, by Hund's rule");
  await expect(spins(page).getByRole("radio")).toHaveCount(3);
  await unfold(page, "More charts");
  await expect(page.getByText("Density of each spin", { exact: true })).toBeVisible();

  await spins(page).getByRole("radio", { name: "0" }).check();
  await finished(page, { spin: "0" });
  await expect(arrows(page, "down")).toHaveCount(2);
  await expect(page.getByTestId("levels")).toContainText("mixes the angular momenta");

  await enter(page, "Electrons", "9");
  await finished(page, { n: "9" });
  expect(keyOf(page, "spin")).toBeNull();
  await expect(arrows(page, "up")).toHaveCount(6);
});

test("a scan over the electrons gives the addition spectrum", async ({ page }) => {
  const { addition } = await run(page, `omega=0.28&scan=n:1:7:7&${BRIEF}`);
  expect(addition).toHaveLength(7);
  await expect(page.getByRole("img", { name: /^Addition energy/ })).toBeVisible();
  await expect(page.getByRole("table", { name: "Addition spectrum" })).toContainText("0.47");
  await expect(page.getByTestId("levels")).toHaveCount(0);
});

test("a scan over the spin names the lowest state", async ({ page }) => {
  await run(page, `n=4&scan=spin:0,1,2&${BRIEF}`);
  const row = page.getByRole("table", { name: "The lowest state" }).getByRole("row").last();
  await expect(row).toHaveText(/= 1.*= 0.*yes/);
});
