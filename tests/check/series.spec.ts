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
