import { button, DOT, expect, run, test } from "./support.ts";

const offers = (page) => page.getByRole("region", { name: "New here?" });
const link = (page, name) => offers(page).getByRole("link", { name });

test("a first visit offers a start, until the offer is closed", async ({ page }) => {
  await run(page, DOT);
  await expect(offers(page)).toHaveCount(0);
  await page.goto("./");
  await link(page, "Start here").click();
  await expect(page.getByRole("heading", { level: 1, name: /variational/i })).toBeVisible();
  await page.goBack();
  await button(page, "Close these offers").click();
  await page.goto("./");
  await expect(page.getByTestId("system")).toBeVisible();
  await expect(offers(page)).toHaveCount(0);
});
