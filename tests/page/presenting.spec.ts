import { strFromU8, unzipSync } from "fflate";
import { expectAccessible } from "../support/accessibility.ts";
import {
  BRIEF,
  button,
  copied,
  DOT,
  downloaded,
  ENDLESS,
  enter,
  expect,
  expectEstimate,
  expectState,
  finished,
  HELIUM,
  resultOf,
  run,
  savedChart,
  test,
  textbox,
} from "./support.ts";

const figure = (page, id) => page.locator(`[data-chart="${id}"]`);

test("a presentation fits a projector, in large type, and keeps its choices", async ({ page }) => {
  await page.goto(`?${ENDLESS}`);
  await page.waitForFunction(() => window.qmc?.result?.samples > 0);
  const before = await resultOf(page);
  await button(page, "Present").click();
  await expect(page.getByRole("slider")).toHaveCount(3);
  expect((await resultOf(page)).samples).toBeGreaterThanOrEqual(before.samples);

  await button(page, "Choose").click();
  await page.getByLabel("Second chart").selectOption("Electron density");
  await page.getByRole("checkbox", { name: "Orbital scale" }).uncheck();
  await page.getByRole("checkbox", { name: "Steps" }).check();
  await page.keyboard.press("Escape");
  await enter(page, "Steps", "500");
  await finished(page, { steps: "500" });
  await page.reload();
  await expectState(page, "done");
  await expect(textbox(page, "Orbital scale")).toHaveCount(0);
  for (const shown of [
    figure(page, "walkers"),
    figure(page, "density"),
    page.getByRole("slider").last(),
  ]) {
    await expect(shown).toBeInViewport({ ratio: 1 });
  }
  expect((await figure(page, "density").locator("canvas").boundingBox()).height).toBeGreaterThan(
    340,
  );
  const smallest = await page
    .locator(".presentation :is(p, label, button, canvas):visible")
    .evaluateAll((all) =>
      Math.min(...all.map((it) => Number.parseFloat(getComputedStyle(it).fontSize))),
    );
  expect(smallest).toBeGreaterThan(19);
  await expectAccessible(page);

  await page.keyboard.press("Escape");
  await expect(page.getByTestId("system")).toBeVisible();
});

test("any figure can fill the screen", async ({ page }) => {
  await run(page, DOT);
  for (const title of ["Energy", "Walkers"]) {
    await button(page, `Fill the screen with ${title}`).click();
    const canvas = page.getByRole("dialog", { name: title }).getByRole("img");
    await expect.poll(async () => (await canvas.boundingBox()).height).toBeGreaterThan(560);
    await expectAccessible(page);
    await page.keyboard.press("Escape");
    await expect(button(page, `Fill the screen with ${title}`)).toBeFocused();
  }
});

test("ranges, log axes and zoom are kept by exports, whose names differ", async ({ page }) => {
  const { fingerprint } = await run(page, HELIUM);
  await button(page, "Axes of Energy").click();
  await enter(page, "energy (Ha) from", "-4");
  await enter(page, "energy (Ha) to", "-5");
  await expect(page.getByRole("alert")).toContainText("from a lower value to a higher one");
  await enter(page, "energy (Ha) to", "-2");
  await page.getByRole("checkbox", { name: "sweep log" }).check();
  await expectAccessible(page);
  const svg = await savedChart(page, "Energy", "SVG");
  expect(svg.name).toBe(`qmc-helium-${fingerprint}-trace.svg`);
  for (const tick of ["−4.0", "−2.0", "10", "100"])
    expect(svg.text).toMatch(new RegExp(`>\\s*${tick}\\s*<`));
  expect((await savedChart(page, "Energy", "PDF")).text).toMatch(/^%PDF.*\/FontFile2/s);

  await button(page, "Reset the axes of Energy").click();
  const canvas = figure(page, "trace").locator("canvas");
  const span = async () => {
    await button(page, "Axes of Energy").click();
    const end = async (name) =>
      Number(await textbox(page, `energy (Ha) ${name}`).getAttribute("placeholder"));
    const length = (await end("to")) - (await end("from"));
    await page.keyboard.press("Escape");
    return length;
  };
  const whole = await span();
  const { x, y, width, height } = await canvas.boundingBox();
  await page.mouse.move(x + 0.4 * width, y + 0.3 * height);
  await page.mouse.down();
  await page.mouse.move(x + 0.8 * width, y + 0.5 * height, { steps: 2 });
  await page.mouse.up();
  const zoomed = await span();
  expect(zoomed / whole).toBeGreaterThan(0.2);
  expect(zoomed / whole).toBeLessThan(0.35);
  await canvas.press("-");
  expect((await span()) / zoomed).toBeCloseTo(1.5, 1);

  await button(page, "New seed").click();
  await expect(button(page, "Reset the axes of Energy")).toBeVisible();
  await expectState(page, "done");
  expect((await savedChart(page, "Energy", "SVG")).name).not.toBe(svg.name);
  await button(page, "Export").click();
  expect(String(await downloaded(page, "Charts (PDF)"))).toMatch(/\/Count (\d\d|[5-9])/);
});

test("units change what is shown, and never the run", async ({ page }) => {
  const result = await run(page, DOT);
  const address = page.url();
  const times = (factor) => ({
    mean: factor * result.energy.mean,
    error: factor * result.energy.error,
  });
  await page.getByLabel("Units").selectOption("eV");
  await expectEstimate(page.getByTestId("energy"), times(27.211386));
  await page.getByLabel("Units").selectOption("GaAs: meV, nm");
  await expectEstimate(page.getByTestId("energy"), times((27211.386 * 0.067) / 12.4 ** 2));
  await expect(page.getByTestId("reference")).toContainText(/35\.57\d* meV/);
  await expect(figure(page, "trace").getByRole("img")).toHaveAccessibleName(/35\.57.* meV/);
  expect([page.url(), await resultOf(page)]).toEqual([address, result]);

  // A material means nothing to this system, and its unit has a name.
  await run(page, `system=oscillator&${BRIEF}`);
  await expect(page.getByTestId("energy")).toContainText("Ha");
  await page.getByText("All numbers").click();
  await expect(page.locator("main")).not.toContainText("a.u.");
});

test("a comparison names the methods, and gives each clock its own chart", async ({ page }) => {
  const runs = [HELIUM, `${HELIUM}&method=dmc`].map((link) => ["run", link]);
  await page.goto(`#/compare?${new URLSearchParams(runs)}`);
  await expect(page.getByRole("columnheader")).toHaveText([/./, "A: VMC", "B: DMC"]);
  await expect(figure(page, "trace").getByRole("img")).toHaveAccessibleName(
    /^Energy traces. A: VMC[^B]*sweep[^B]*$/,
  );
  await expect(figure(page, "trace-dmc").getByRole("img")).toHaveAccessibleName(
    /^Energy traces of DMC. B: DMC.*imaginary time/,
  );
});

test("a presentation's link holds its units and a picked chart, and one Escape leaves", async ({
  page,
  browser,
}) => {
  await run(page, `${DOT}&scan=alpha:0.9,1`);
  await page.getByLabel("Units").selectOption("eV");
  await button(page, "Present").click();
  await page.waitForFunction(() => document.fullscreenElement);
  await page.getByLabel("Quantity to plot").last().selectOption("Mean radius");
  await expect(page).toHaveURL(/charts=scan-energy,scan-radius&.*units=ev$/);

  const elsewhere = await browser.newPage({ serviceWorkers: "block" });
  await elsewhere.goto(await copied(page));
  await expect(figure(elsewhere, "scan-radius")).toBeVisible();
  await expect(elsewhere.getByTestId("energy")).toContainText("eV");
  await elsewhere.close();

  // This is all that a page learns of an Escape on a full screen.
  await page.evaluate(() => document.exitFullscreen());
  await expect(page.getByTestId("system")).toBeVisible();
  await button(page, "Present").click();
  await expect(page.locator(".presentation").locator(figure(page, "scan-radius"))).toBeVisible();
});

test("every file but the JSON is in the chosen units, and a lesson keeps its own", async ({
  page,
}) => {
  const { points } = await run(page, `coulomb=off&scan=omega:0.5,1&${BRIEF}`);
  await page.getByLabel("Units").selectOption("eV");
  const png = (await savedChart(page, "Energy", "PNG")).bytes;
  expect(png.readUInt32BE(png.indexOf("pHYs") + 4) * 0.0254).toBeCloseTo(300, 1);

  await button(page, "Export").click();
  const csv = String(await downloaded(page, "Table (CSV)"));
  expect(csv).toMatch(/^omega,energy,.*energy_unit.*\n13\.605\d+,27\.211\d+,.*,eV,bohr,eV,/);
  expect(String(await downloaded(page, "Table (LaTeX)"))).toMatch(/\(eV\).*27\.211/s);
  const files = unzipSync(await downloaded(page, "Everything (ZIP)"));
  expect(strFromU8(files["scan.csv"])).toBe(csv);
  expect(strFromU8(files["scan-energy.svg"])).toContain("energy (eV)");
  expect(JSON.parse(strFromU8(files["result.json"])).points).toEqual(points);

  await page.goto("#/lessons/helium");
  await expect(page.getByTestId("energy")).toContainText(/−2\.\d+.*Ha/);
});
