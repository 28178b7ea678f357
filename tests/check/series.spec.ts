import { readFile } from "node:fs/promises";
import {
  button,
  expect,
  expectEstimate,
  expectNoMarkup,
  MARKUP,
  test,
  textbox,
} from "../page/support.ts";
import { choose, energies } from "./support.ts";

const FREE_DOT = "system=dot&n=2&coulomb=off&alpha=1&walkers=32&warmup=100&steps=300";

const mean = (page) => page.locator(".series-mean");
const count = (page) => page.locator(".series-summary dd").first();
const average = (values) => values.reduce((sum, value) => sum + value) / values.length;

/** Drops a file of `copies` times the text, built in the page. */
function drop(page, text, copies = 1) {
  return page.locator(".series-input").evaluate(
    (zone, [text, copies]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File(Array(copies).fill(new Blob([text])), "dropped.txt"));
      zone.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    [text, copies],
  );
}

/** Chooses one of the files that the reader's own tests use. */
async function chooseFixture(page, name) {
  await choose(page, name, await readFile(`crates/qmc-series/tests/series/fixtures/${name}`));
}

async function enter(field, text) {
  await field.fill(text);
  await field.press("Enter");
}

test.beforeEach(async ({ page }) => {
  await page.goto(`?${FREE_DOT}#/check/series`);
});

test("a warm-up is suggested, and cut only on request", async ({ page }) => {
  const values = energies(10_000, 2);
  const rows = values.map((value, step) => `${step};${value}`.replace(".", ","));
  const requests = [];
  page.context().on("request", (request) => requests.push(request.method()));
  await choose(
    page,
    "run.csv",
    Buffer.from(`\ufeffstep;Energy\r\n${rows.join("\r\n")}`, "utf16le"),
  );
  await expect(count(page)).toHaveText("10,000");
  await expect(page.getByText("Column 2 “Energy” is analysed")).toBeVisible();
  await expect(page.getByText("not stationary")).toBeVisible();
  await expect(page.getByLabel("Analyse my series").locator("canvas")).toHaveCount(2);

  await button(page, /^Leave out the first/).click();
  await expect(count(page)).not.toHaveText("10,000");
  const skip = Number(await page.getByLabel("Values to leave out").inputValue());
  expect(skip).toBeGreaterThan(300);
  // The noise is AR(1), whose mean has the error σ / ((1 − ρ) √n).
  const error = 0.1 / Math.sqrt(12) / 0.2 / Math.sqrt(values.length - skip);
  await expectEstimate(mean(page), { mean: average(values.slice(skip)), error });
  await expect(page.getByText("not stationary")).toHaveCount(0);
  expect(requests.filter((method) => method !== "GET")).toEqual([]);
});

test("the files of other programs are read as they are meant", async ({ page }) => {
  for (const [name, expected, remark] of [
    ["matlab_scale.txt", { mean: 1559.9, error: 0.15 }, "multiplies every number"],
    ["json_object.log", { mean: -14.998, error: 0.007 }, "“Energy.Mean”"],
    ["complex.txt", { mean: 14.998, error: 0.007 }, "real parts"],
    ["coloured_heading.txt", { mean: 14.998, error: 0.007 }, "“energy”"],
    ["collapse_at_end.txt", { mean: -2.9024, error: 0.0024 }, "ends badly"],
    ["weighted.scalar.dat", { mean: -7.5482, error: 0.009 }, "weighted by column 3"],
  ] as const) {
    await chooseFixture(page, name);
    await expect(page.getByText(remark)).toBeVisible();
    await expectEstimate(mean(page), expected);
  }
  await page.getByRole("combobox", { name: "Weights" }).selectOption("none");
  await expect(mean(page)).toContainText("−7.51");
});

test("walkers are offered, and read as rows, or as columns of records", async ({ page }) => {
  await chooseFixture(page, "row_per_walker.txt");
  await button(page, "Each row is a walker").click();
  await expect(page.getByText("not stationary")).toBeVisible();
  await enter(page.getByLabel("Steps to leave out"), "20");
  await expect(count(page)).toHaveText("11,000");
  await expectEstimate(mean(page), { mean: -2.8735, error: 0.0025 });

  await chooseFixture(page, "walkers_interleaved.txt");
  await expect(page.getByText("false plateau")).toBeVisible();
  await page.getByRole("combobox", { name: "Walkers" }).selectOption("as columns");
  await expect(page.getByRole("alert")).toContainText("record length");
  await enter(page.getByRole("spinbutton", { name: "Record length" }), "64");
  await expect(page.getByText("64 walkers of 200 steps")).toBeVisible();
  await expectEstimate(mean(page), { mean: 2.99816, error: 0.0019 });
});

test("records and an infinite first value are refused with a way on", async ({ page }) => {
  await chooseFixture(page, "records_of_5.bin");
  await expect(page.getByRole("alert")).toContainText("records of 5");
  await page.getByRole("combobox", { name: "Column" }).selectOption("1");
  await expect(count(page)).toHaveText("300");
  await expectEstimate(mean(page), { mean: 1.9993, error: 0.0012 });

  await chooseFixture(page, "inf_in_warmup.csv");
  await button(page, "Leave out the first 1 as warm-up").click();
  await expect(count(page)).toHaveText("200");
  await expectEstimate(mean(page), { mean: 14.998, error: 0.007 });
});

test("pasted values are set against our run", async ({ page }) => {
  // Mean 2.1 and error 0.05, where two free electrons have exactly 2.
  await textbox(page, "Values").fill("2.05\n2.15");
  await button(page, "Analyse").click();
  await button(page, "Compare with our run").click();
  await expect(page.getByText("Your mean is 2.0 σ above ours")).toBeVisible();
});

test("doubts are asked about, faults are named, and markup stays text", async ({ page }) => {
  await choose(page, `${MARKUP}.csv`, `kinetic,${MARKUP}\n1.5,7\n1.25,7\n1.75,7\n`);
  await expect(page.getByRole("alert")).toContainText(`1 “kinetic”, 2 “${MARKUP}”`);
  await page.getByRole("combobox", { name: "Column" }).selectOption("2");
  await expect(mean(page)).toHaveText("7");
  await expectNoMarkup(page);

  await drop(page, "Energy, Ha\n3,25\n2,75\n");
  await button(page, "Commas are decimal marks").click();
  await expect(mean(page)).toContainText("3.0");

  await drop(page, "3.1\n2.9\nnan\n3.0\n");
  await expect(page.getByRole("alert")).toContainText("Line 3: “nan”");
});

test("a long file is read beside the page, with progress, and can be cancelled", async ({
  page,
}) => {
  const block = "2.5\n3.5\n".repeat(500_000);
  await drop(page, block, 1000);
  const progress = page.getByRole("progressbar", { name: "Reading the file" });
  await expect.poll(() => progress.evaluate((bar) => bar.value)).toBeGreaterThan(0);
  expect(page.workers()).toHaveLength(1);
  await button(page, "Cancel").click();
  await expect.poll(() => page.workers().length).toBe(0);

  await drop(page, block, 3);
  await expect(count(page)).toHaveText("3,000,000");
});
