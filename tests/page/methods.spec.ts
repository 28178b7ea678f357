import {
  BRIEF,
  button,
  DOT,
  enter,
  expect,
  expectEstimate,
  finished,
  HELIUM,
  keyOf,
  run,
  test,
  textbox,
  unfold,
} from "./support.ts";

const finding = (page, name) =>
  page
    .getByTestId("findings")
    .locator("div", { has: page.getByRole("term").getByText(name, { exact: true }) });

test("an eigenstate is called exact", async ({ page }) => {
  await run(page, `system=hydrogen&kappa=1&${BRIEF}`);
  await expect(page.getByTestId("energy")).toContainText("= −0.5 Ha");
  await expect(page.getByText("Exact: an eigenstate")).toBeVisible();
  await expect(page.getByTestId("reference")).toContainText("This run equals it");
});

test("a frozen chain is flagged beside the energy, and its warnings are shown", async ({
  page,
}) => {
  const { warnings } = await run(page, `${HELIUM}&step=1000`);
  await expect(page.getByTestId("warnings")).not.toBeEmpty();
  await button(page, "Unreliable").click();
  await expect(page.getByTestId("warnings")).toBeInViewport();
  expect(warnings.length).toBeGreaterThan(0);
  for (const { message } of warnings) {
    // The advice that follows the finding names controls in place of keys.
    await expect(page.getByTestId("warnings")).toContainText(message.split("`")[0]);
  }
  await expect(page.getByTestId("warnings")).toContainText("Lower “Step”, or use “Step: auto”.");
});

test("observables and the error analysis are one click away", async ({ page }) => {
  const { observables, analysis } = await run(page, DOT);
  await unfold(page, "All numbers");
  await expectEstimate(page.getByRole("row", { name: /^Kinetic energy/ }), observables.kinetic);
  await unfold(page, "Error analysis");
  const naive = Number(analysis.naive_error.toPrecision(2));
  const text = await page.getByText(/samples independent/).innerText();
  expect(Number(/would be (\S+) Ha\./.exec(text)[1])).toBe(naive);
});

test("one click optimises, and another adopts the optimum", async ({ page }) => {
  await run(page, `system=hydrogen&kappa=0.6&${BRIEF}`);
  await button(page, "Optimise").click();
  const { parameters } = await finished(page, { optimize: "sr" });
  expect(parameters.kappa).toBeCloseTo(1, 1);

  await button(page, "Adopt the optimum").click();
  const adopted = await finished(page, { optimize: "none" });
  expect(adopted.parameters.kappa).toBeCloseTo(parameters.kappa, 5);
  expect(Number(await textbox(page, "Orbital exponent").inputValue())).toBe(
    adopted.parameters.kappa,
  );
});

test("the flexible Jastrow factor shows its share of the gap", async ({ page }) => {
  const { flex } = await run(
    page,
    "system=helium&jastrow=flex&iterations=40&walkers=64&steps=12000",
  );
  const { mean, error } = flex.gap_closed;
  await expectEstimate(finding(page, "Gap closed"), { mean: 100 * mean, error: 100 * error });
  await expectEstimate(finding(page, "Padé energy"), flex.pade_energy);
});

test("the scan builder writes scans, and a row of the table opens its point", async ({ page }) => {
  await run(page, DOT);
  await unfold(page, "Scan");
  await page.getByLabel("Scan over").selectOption("alpha");
  await enter(page, "Points", "3");
  await enter(page, "From", "0.8");
  await enter(page, "To", "1.2");
  expect((await finished(page, { scan: "alpha:0.8:1.2:3" })).points).toHaveLength(3);
  await expect(page.getByText("Lowest energy of the scan")).toBeVisible();

  await page.getByLabel("And over").selectOption("sampler");
  const { points } = await finished(page, { scan2: "sampler:drift,metropolis" });
  expect(points).toHaveLength(6);
  await page.getByRole("row").last().getByRole("link").click();
  const point = await finished(page, { alpha: "1.2", sampler: "metropolis" });
  expect(point.fingerprint).toBe(points[5].fingerprint);
});

test("the scan builder refuses a scan that is too large, and keeps what was typed", async ({
  page,
}) => {
  await run(page, `${DOT}&scan=alpha:0.8:1.2:3`);
  await enter(page, "Points", "99999");
  await expect(page.getByRole("alert")).toContainText("2500");
  await expect(textbox(page, "Points")).toHaveValue("99999");
  expect(keyOf(page, "scan")).toBe("alpha:0.8:1.2:3");
  await enter(page, "Points", "2");
  await finished(page, { scan: "alpha:0.8:1.2:2" });
});

test("a point that fails is named, and the others stay", async ({ page }) => {
  const { points, failures } = await run(page, `scan=n:2,10&scan2=dim:2,3&${BRIEF}`);
  expect([points.length, failures.length]).toEqual([3, 1]);
  await expect(page.getByTestId("warnings")).toContainText(failures[0].message);
  await expect(button(page, "1 failed")).toBeVisible();
  await expect(page.getByRole("row").last()).toContainText(/failed/i);
  await expect(page.getByText("3 of 4 points")).toBeVisible();
});

test("DMC shows both estimators, and explains helium's measured energy", async ({ page }) => {
  const { dmc, step } = await run(
    page,
    "system=helium&method=dmc&walkers=64&warmup=300&steps=1500",
  );
  await expectEstimate(finding(page, `DMC at Δt = ${step}`), dmc.fit.energies[0]);
  await expectEstimate(finding(page, "DMC, mean trial energy"), dmc.trial_energy);
  await expectEstimate(finding(page, "VMC"), dmc.vmc_energy);
  await expect(finding(page, "Experiment")).toContainText(/−2\.903386.*finite mass/s);
  await expect(page.getByTestId("reference")).toContainText("−2.903724");
});

test("a DMC scan over the time step leads with its fit", async ({ page }) => {
  const link = "system=helium&method=dmc&scan=dt:0.02:0.06:3&walkers=64&warmup=200&steps=1000";
  const { extrapolation } = await run(page, link);
  await expect(page.getByText("Energy at zero time step")).toBeVisible();
  await expectEstimate(page.getByTestId("energy"), extrapolation.energy);
  await expectEstimate(finding(page, "Slope"), extrapolation.slope);
});

test("a path integral shows its two energies and their balance", async ({ page }) => {
  const { observables } = await run(
    page,
    "system=oscillator&ends=fixed&tau=20&slices=80&walkers=16&warmup=300&steps=1000",
  );
  await expectEstimate(finding(page, "Kinetic energy"), observables.kinetic);
  await expectEstimate(finding(page, "Potential energy"), observables.external);
  await expectEstimate(finding(page, "Virial balance"), observables.virial);
});

test("a run that sizes itself shows its stages, and then its fit", async ({ page }) => {
  await page.goto("/?system=oscillator");
  await expect(page.getByTestId("stages")).toHaveText("Pilot › Thick slices › Measuring");
  await expect(page.getByTestId("progress")).toContainText("Done", { timeout: 60_000 });
  const { path } = await page.evaluate(() => window.qmc.result);
  await expectEstimate(finding(page, `With ${path.slices} slices`), path.fit.energies[0]);
  await expect(page.getByTestId("reference")).toContainText("This run agrees with it");
});

test("a stated length is a temperature, and its energy stands beside the run", async ({ page }) => {
  const { warnings } = await run(page, "system=oscillator&tau=1&effort=0.1");
  expect(warnings).toEqual([]);
  await expect(page.getByTestId("reference")).toContainText(/at this temperature.*1\.08197/s);
});

test("Continue takes a finished run on from where it ended", async ({ page }) => {
  const before = await run(page, "system=helium&walkers=64&steps=60000");
  const bar = page.getByRole("progressbar");
  await bar.evaluate((element) => {
    const seen = Object.assign(window, { seen: [] }).seen;
    new MutationObserver(() => seen.push(element.value)).observe(element, { attributes: true });
  });
  await button(page, "Continue").click();
  await page.waitForFunction(
    () => window.qmc.result?.finished && window.qmc.result.link.includes("extend=1"),
  );
  const after = await page.evaluate(() => window.qmc.result);
  expect(after.samples).toBe(4 * before.samples);
  expect(after.energy.error).toBeLessThan(0.7 * before.energy.error);
  const shares = (await page.evaluate(() => window.seen)).filter((share) => share > 0);
  expect(Math.min(...shares)).toBeGreaterThan(0.24);
});
