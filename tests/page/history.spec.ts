import { readFile, writeFile } from "node:fs/promises";
import { fillLocalStorage } from "../support/storage.ts";
import {
  button,
  copied,
  DOT,
  expect,
  expectEstimate,
  expectNoMarkup,
  expectState,
  finished,
  HELIUM,
  MARKUP,
  run,
  test,
} from "./support.ts";

const KEY = "qmc-lab.history";
const FIXTURE = new URL("../fixtures/history-v1.json", import.meta.url);

const stored = (page) => page.evaluate((key) => localStorage.getItem(key), KEY);
const entries = (page) => page.getByRole("list", { name: "Finished runs" }).getByRole("listitem");
const compared = (page) => page.getByRole("list", { name: "Compared runs" }).getByRole("listitem");
const openCompare = (page) =>
  page.getByRole("navigation").getByRole("link", { name: "Compare" }).click();

/** Stores `text` before the first page loads, and not again. */
function prestore(page, text) {
  return page.addInitScript(
    ([key, text]) => {
      if (!sessionStorage.prestored) localStorage.setItem(key, text);
      sessionStorage.prestored = true;
    },
    [KEY, text],
  );
}

async function expectEnergies(page, results) {
  const cells = page.getByRole("row", { name: /^Energy \(Ha\)/ }).getByRole("cell");
  await expect(cells).toHaveCount(results.length);
  for (const [i, { energy }] of results.entries()) await expectEstimate(cells.nth(i), energy);
}

async function runAndPin(page, link) {
  const result = await run(page, link);
  await button(page, "Pin").click();
  await expect(button(page, "Pin")).toHaveAttribute("aria-pressed", "true");
  return result;
}

test("pinned runs are compared, and the comparison's link works elsewhere", async ({
  page,
  browser,
}) => {
  const results = [
    await runAndPin(page, `${DOT}&alpha=0.8`),
    await runAndPin(page, `${DOT}&alpha=1.1`),
  ];
  await openCompare(page);
  await expect(compared(page)).toHaveCount(2);
  await expectState(page, "done");
  await expect(page.locator("canvas").first()).toBeVisible();
  await expectEnergies(page, results);
  const link = await copied(page);

  const elsewhere = await browser.newPage({ serviceWorkers: "block" });
  await elsewhere.goto(link);
  await expectState(elsewhere, "done");
  await expectEnergies(elsewhere, results);
  await elsewhere.close();

  await page.getByRole("button", { name: /^Remove.*α\s=\s0\.8/ }).click();
  await expect(compared(page)).toHaveText([/α\s=\s1\.1/]);
  await expect.poll(() => page.url()).not.toContain("alpha%3D0.8");
  expect(JSON.parse(await stored(page)).pins).toEqual([results[1].link]);
});

test("the history survives a reload, and opens a result without running it", async ({ page }) => {
  const helium = await runAndPin(page, HELIUM);
  await run(page, `${DOT}&scan=alpha:0.9,1.1`);
  await run(page, DOT);
  await openCompare(page);
  await expect(entries(page)).toHaveCount(3);
  await page.reload();
  await expect(entries(page)).toHaveText([/quantum dot/, /scan/, /helium/]);
  if (process.env.QMC_FREEZE)
    await writeFile(FIXTURE, `${JSON.stringify(JSON.parse(await stored(page)), null, 2)}\n`);

  await entries(page).getByRole("link", { name: "The helium atom" }).click();
  await expect(page.getByTestId("progress")).toHaveText("Saved result");
  expect((await finished(page, { system: "helium" })).seconds).toBe(helium.seconds);

  await openCompare(page);
  page.once("dialog", (dialog) => dialog.accept());
  await button(page, "Clear").click();
  await expect(entries(page)).toHaveText([/helium/]);
});

test("a history of format version 1 opens, and loses nothing to a new run", async ({ page }) => {
  const history = { ...JSON.parse(await readFile(FIXTURE, "utf8")), addedLater: [1, 2] };
  await prestore(page, JSON.stringify(history));
  await page.goto("#/compare");
  await expect(entries(page)).toHaveCount(3);
  await expectEstimate(entries(page).first().locator(".number"), history.runs[0].energy);
  await expect(entries(page).last().getByRole("checkbox")).toBeChecked();
  await expectState(page, "done");

  // The fixture holds no whole results, so the link runs instead.
  await entries(page)
    .getByRole("link", { name: history.runs[0].title, exact: true })
    .first()
    .click();
  expect((await finished(page, { system: "dot" })).link).toBe(history.runs[0].link);

  await run(page, `${DOT}&seed=2`);
  await expect.poll(async () => JSON.parse(await stored(page)).runs).toHaveLength(4);
  const after = JSON.parse(await stored(page));
  expect(after).toMatchObject({ version: 1, pins: history.pins, addedLater: [1, 2] });
  expect(after.runs).toContainEqual(history.runs[1]);
});

test("past 100 runs the oldest go, but not a pinned one; stored markup stays text", async ({
  page,
}) => {
  const [model] = JSON.parse(await readFile(FIXTURE, "utf8")).runs;
  const runs = Array.from({ length: 101 }, (_, i) => ({
    ...model,
    link: `${DOT}&seed=${i + 10}`,
    title: MARKUP,
  }));
  await prestore(page, JSON.stringify({ version: 1, runs, pins: [runs[100].link] }));
  const { link } = await run(page, HELIUM);
  const expected = [link, ...[...runs.slice(0, 99), runs[100]].map((entry) => entry.link)];
  await expect
    .poll(async () => JSON.parse(await stored(page)).runs.map((entry) => entry.link))
    .toEqual(expected);
  await openCompare(page);
  await expect(entries(page).last()).toContainText(MARKUP);
  await expectNoMarkup(page);
});

const UNREADABLE = {
  "from a newer version": ['{"version":2,"anything":[]}', /newer QMC Lab/],
  "cut off": ['{"version":1,"runs":[{"link":"v=1', /cannot be read/],
  "with a damaged entry": ['{"version":1,"runs":[{"link":7}],"pins":[]}', /cannot be read/],
};

for (const [name, [text, message]] of Object.entries(UNREADABLE)) {
  test(`a history ${name} is left in place until the reader discards it`, async ({ page }) => {
    await prestore(page, text);
    await runAndPin(page, DOT);
    await openCompare(page);
    await expect(page.getByText(message)).toBeVisible();
    await expect(entries(page)).toHaveCount(1);
    expect(await stored(page)).toBe(text);

    await button(page, "Discard it and start afresh").click();
    expect(JSON.parse(await stored(page)).runs).toHaveLength(1);
  });
}

const BROKEN_STORAGE = {
  blocked: [
    () => {
      const get = () => {
        throw new DOMException("Access is denied.", "SecurityError");
      };
      for (const name of ["localStorage", "indexedDB"])
        Object.defineProperty(window, name, { get });
    },
    /does not let the page store/,
  ],
  full: [fillLocalStorage, /storage for the page is full/],
};

for (const [name, [breakStorage, message]] of Object.entries(BROKEN_STORAGE)) {
  test(`with storage ${name}, runs, pins and the theme still work`, async ({ page }) => {
    await page.addInitScript(breakStorage);
    await runAndPin(page, DOT);
    await button(page, "Switch to dark colours").click();
    await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
    await openCompare(page);
    await expect(page.getByText(message)).toBeVisible();
    await expect(entries(page)).toHaveCount(1);
    await expect(page.getByRole("table")).toBeVisible();
  });
}
