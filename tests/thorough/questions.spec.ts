/** The questions that a first visit offers, each run to its end. */

import { expect, finished, test } from "../page/support.ts";
import { expectAccessible } from "../support/accessibility.ts";
import { around } from "../support/claims.ts";

const offers = (page) => page.getByRole("region", { name: "New here?" });
const link = (page, name) => offers(page).getByRole("link", { name });

async function ask(page, question) {
  await link(page, question).click();
  await expect(page.locator(".notice", { hasText: question })).toBeInViewport();
  await expect(page.locator(".figure canvas").first()).toBeInViewport({ ratio: 0.9 });
}

test("each question shows its answer, and the run bears it out", async ({ page }) => {
  await page.goto("./");
  await ask(page, "Can two equal spins meet?");
  await expect(page.getByRole("img", { name: /^ψ and its nodes/ })).toBeVisible();

  await ask(page, "Can electrons freeze?");
  const crystal = await finished(page, { omega: "0.01" });
  // Around the ring on which the held electron sits, the other four of that ring make four peaks.
  const ring = (turn) => around(crystal.densities.conditional, turn);
  for (const site of [1, 2, 3, 4]) {
    expect(ring(site / 5)).toBeGreaterThan(
      1.2 * Math.max(ring((site - 0.5) / 5), ring((site + 0.5) / 5)),
    );
  }
  await expectAccessible(page);

  await ask(page, "Can a particle cross a wall?");
  const { energy, densities, warnings } = await finished(page, { method: "pimc" });
  expect(warnings).toEqual([]);
  expect(energy.mean + 4 * energy.error).toBeLessThan(3);
  const { y } = densities.along_x;
  expect(y[y.length / 2]).toBeGreaterThan(0.05 * Math.max(...y));

  await ask(page, "Why do two atoms stick?");
  const [bond] = (await finished(page, { system: "h2" })).binding.fits;
  expect(bond.reliable).toBe(true);
  expect(bond.length.mean).toBeCloseTo(1.4, 1);
});
