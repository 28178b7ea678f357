import { crc32 } from "node:zlib";
import { expect, test } from "@playwright/test";
import { downloaded, savedChart } from "./page/support.ts";
import { nativeResult } from "./support/native.ts";
import { expectState, resultOf } from "./support/runs.ts";

const RUN = "system=helium&walkers=32&warmup=200&steps=1000";
const SCAN = "system=hydrogen&scan=kappa:0.8,1,1.2&walkers=16&steps=500";

const figure = (page, id) => page.locator(`[data-chart="${id}"]`);

async function open(page, link) {
  await page.goto(`?${link}`);
  await expectState(page, "done");
}

/** The share of a canvas that has ink on it. */
function inked(canvas) {
  return canvas.evaluate((element) => {
    const { data } = element.getContext("2d").getImageData(0, 0, element.width, element.height);
    return data.filter((value, index) => index % 4 === 3 && value > 0).length / (data.length / 4);
  });
}

for (const deviceScaleFactor of [1, 1.5, 3]) {
  test.describe(`at pixel ratio ${deviceScaleFactor}`, () => {
    test.use({ deviceScaleFactor });
    test("a canvas has a pixel for each of the screen's, and a crisp axis", async ({ page }) => {
      await open(page, RUN);
      const canvas = figure(page, "trace").locator("canvas");
      const { width } = await canvas.boundingBox();
      await expect(canvas).toHaveAttribute("width", `${Math.round(width * deviceScaleFactor)}`);
      const solidColumns = await canvas.evaluate((element) => {
        const [context, { width, height }] = [element.getContext("2d"), element];
        const column = (x) => context.getImageData(x, height / 4, 1, height / 2).data;
        const solid = (x) => column(x).every((value, index) => index % 4 < 3 || value === 255);
        return [...Array(Math.floor(width / 4)).keys()].filter(solid).length;
      });
      expect(solidColumns).toBe(Math.round(deviceScaleFactor));
      await page.getByText("More charts").click();
      await expect
        .poll(() => inked(figure(page, "density").locator("canvas")))
        .toBeGreaterThan(0.3);
    });
  });
}

test("values show under the pointer and the arrow keys; a point opens as a run", async ({
  page,
}) => {
  await open(page, SCAN);
  const energies = figure(page, "scan-energy");
  await expect(energies.getByRole("img")).toHaveAccessibleName(/lowest −0.5 Ha at κ = 1/);
  await energies.locator("canvas").focus();
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowRight");
  await expect(energies.locator("[aria-live]")).toHaveText("κ = 1 bohr⁻¹, energy = −0.5 Ha");
  await page.keyboard.press("End");
  await expect(energies.locator(".plot-readout")).toContainText("κ = 1.2");
  const { x, y } = await energies.locator(".plot-cursor").boundingBox();
  await page.keyboard.press("Escape");
  await expect(energies.locator(".plot-readout")).toBeHidden();

  await page.mouse.move(x, y);
  await expect(energies.locator(".plot-readout")).toContainText("κ = 1.2");
  await page.mouse.click(x, y);
  await expect(figure(page, "trace")).toBeVisible();
  await expectState(page, "done");
  expect((await resultOf(page)).fingerprint).toBe(nativeResult(SCAN).points[2].fingerprint);
});

test("a scan plots any quantity, and has its table", async ({ page }) => {
  await open(page, SCAN);
  await page.getByLabel("Quantity to plot").last().selectOption("Mean radius");
  await expect(figure(page, "scan-radius").getByRole("img")).toHaveAccessibleName(/at κ = 1.2/);
  await expect(page.locator('[data-table="scan"] tbody tr')).toHaveCount(3);
  expect(`${await downloaded(page, "Save Points of the scan as LaTeX")}`).toMatch(
    /\$\\kappa\$ \(1\/bohr\) & .*Energy.*Time/,
  );
});

test("a chart is saved as SVG, CSV and PNG, each with its link", async ({ page }) => {
  await open(page, RUN);
  const { link } = await resultOf(page);
  expect(`${(await savedChart(page, "Energy", "SVG")).bytes}`).toContain(
    link.replaceAll("&", "&amp;"),
  );
  expect(`${(await savedChart(page, "Energy", "CSV")).bytes}`).toContain(link);

  const png = (await savedChart(page, "Energy", "PNG")).bytes;
  const texts = [];
  for (let at = 8; at < png.length; at += 12 + png.readUInt32BE(at)) {
    const chunk = png.subarray(at + 4, at + 8 + png.readUInt32BE(at));
    expect(png.readUInt32BE(at + 4 + chunk.length)).toBe(crc32(chunk));
    if (`${chunk}`.startsWith("iTXtComment")) texts.push(`${chunk}`);
  }
  expect(texts).toEqual([expect.stringContaining(link)]);
  expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([1920, 1260]);
});

test("a density is saved with its errors, and marked as UTF-8 for Excel", async ({ page }) => {
  await open(page, RUN);
  await page.getByText("More charts").click();
  const csv = (await savedChart(page, "Radial density", "CSV")).bytes;
  const [head, ...rows] = `${csv}`.trimEnd().split("\n");
  expect(head).toBe("\ufeffseries,r (bohr),density (bohr⁻³),error,link");
  const { error } = (await resultOf(page)).densities.radial;
  expect(rows.map((row) => Number(row.split(",")[3]))).toEqual(error);
  const decay = page.getByRole("button", { name: "Log scale for Cusp and decay" });
  await expect(decay).toHaveAttribute("aria-pressed", "true");
});

const SERIES = new Set(["value", "y", "exact", "values", "error"]);
const LISTS = new Set([...SERIES, "time", "x", "levels"]);
const shorten = (length) => (key, list) =>
  LISTS.has(key) && key !== "values" ? list.slice(0, length) : list;
const DEGENERATE = {
  empty: shorten(0),
  "single-point": shorten(1),
  constant: (key, list) => (SERIES.has(key) ? list.map(() => 2) : list),
  // The logarithms of these are −∞ and NaN.
  "zero and negative": (key, list) =>
    key === "y" || key === "values" ? list.map((_, index) => -(index % 2)) : list,
  extreme: (key, list) =>
    key === "y" || key === "value" ? list.map((_, index) => (index % 2 ? 1e149 : 5e-324)) : list,
};

async function openResult(page, text) {
  await open(page, "system=hydrogen&walkers=4&steps=100");
  const file = { name: "result.json", mimeType: "application/json", buffer: Buffer.from(text) };
  await page.getByRole("button", { name: "Export" }).click();
  await page.locator("dialog input[type=file]").setInputFiles(file);
}

for (const [name, change] of Object.entries(DEGENERATE)) {
  test(`${name} data are drawn on linear and logarithmic axes`, async ({ page }) => {
    const errors = [];
    page.on("pageerror", (error) => errors.push(error));
    const result = structuredClone(nativeResult(RUN));
    result.analysis.blocking.chosen = 0;
    await openResult(
      page,
      JSON.stringify(result, (key, value) => (Array.isArray(value) ? change(key, value) : value)),
    );
    await expect(page.getByText("Result from a file")).toBeVisible();
    await page.getByText("More charts").click();
    await expect(figure(page, "radial")).toBeVisible();
    for (const scale of ["linear", "log"]) {
      for (const canvas of await page.locator(".plot:not(.stage) canvas").all()) {
        await expect.poll(() => inked(canvas), scale).toBeGreaterThan(0.003);
        await canvas.hover();
      }
      for (const button of await page.getByRole("button", { name: "Log scale" }).all())
        await button.click();
    }
    expect(errors).toEqual([]);
  });
}

test("a result with an infinite value is refused with a message", async ({ page }) => {
  const text = JSON.stringify(nativeResult(RUN)).replace(/"value":\[[^,]*/, '"value":[1e999');
  await openResult(page, text);
  await expect(page.getByText("cannot be opened")).toBeVisible();
});
