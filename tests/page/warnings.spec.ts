import { button, enter, expect, finished, keyOf, run, test, textbox, unfold } from "./support.ts";

test("a warning offers its remedy, and the remedy works", async ({ page }) => {
  const wrong = await run(
    page,
    "system=oscillator&ends=fixed&tau=10&slices=1000&walkers=16&steps=1000",
  );
  expect(wrong.reliable).toBe(false);
  await expect(button(page, "Unreliable")).toBeVisible();
  await expect(page.getByTestId("warnings")).toContainText("to forget their start");

  // Both warnings have this remedy, and it is offered once.
  await button(page, "Run with Moves: Staging").click();
  const { reliable, observables } = await finished(page, { moves: "staging", slices: "1000" });
  expect(reliable).toBe(true);
  // The Gaussian integral over this path gives 0.4504.
  expect(Math.abs(observables.x2.mean - 0.4504)).toBeLessThan(4 * observables.x2.error);
  expect(observables.x2.error).toBeLessThan(0.01);
});

test("an unreliable run is not said to agree with the ground state", async ({ page }) => {
  const { reliable, energy } = await run(page, "n=2&walkers=1&warmup=10&steps=30");
  expect(reliable).toBe(false);
  const sigmas = (Math.abs(energy.mean - 3) / energy.error).toFixed(1);
  await expect(page.getByTestId("reference")).toContainText(
    `This run is ${sigmas} σ from it, but is unreliable.`,
  );
  await expect(page.locator("summary", { hasText: /^Sampling/ })).toContainText("1 walker, 30");
});

test("a rough default offers the optimiser", async ({ page }) => {
  const rough = await run(
    page,
    "system=bosons&a=0.433&gamma=2.82843&optimize=none&walkers=32&steps=1000",
  );
  await button(page, "Run with Optimise: SR").click();
  const best = await finished(page, { optimize: "sr" });
  expect(best.warnings).toEqual([]);
  expect(best.energy.mean).toBeLessThan(rough.energy.mean - 10 * rough.energy.error);
});

test("the trace's window is in the link only while it is chosen", async ({ page }) => {
  const plain = await run(page, "system=helium&walkers=32&warmup=200&steps=1000");
  expect(keyOf(page, "window")).toBeNull();
  await unfold(page, "Sampling");
  await expect(textbox(page, "Trace window")).toHaveValue("auto");
  await enter(page, "Trace window", "100");
  const { trace, fingerprint } = await finished(page, { window: "100" });
  expect([trace.value.length, fingerprint]).toEqual([12, plain.fingerprint]);
  await button(page, "Reset Trace window").click();
  await finished(page, { window: null });
});

test("a scan's warning names its points, and spares the key that is scanned", async ({ page }) => {
  const warnings = page.getByTestId("warnings");
  await run(page, "system=helium&walkers=1&warmup=500&scan=steps:10,20,1e5");
  await expect(warnings).toContainText("2 of the 3 points: steps = 10 and steps = 20.");
  await expect(warnings).not.toContainText("Raise “Steps”");
  await expect(warnings.getByRole("button")).toHaveCount(0);

  await run(page, "system=helium&walkers=1&warmup=500&steps=10&scan=kappa:1.8,1.9");
  await expect(warnings).toContainText(/all 2 points.*Raise “Steps” to 1000/);
  await button(page, "Run with Steps: 1000").click();
  await finished(page, { steps: "1000", scan: "kappa:1.8,1.9" });
});
