/** A look at another view loses nothing. */
import { nativeResult } from "../support/native.ts";
import { expectNativeResult, MEDIUM, pauseAtOnce, spyOnWorkers } from "../support/runs.ts";
import {
  button,
  DOT,
  ENDLESS,
  enter,
  expect,
  expectState,
  finished,
  HELIUM,
  keyOf,
  resultOf,
  run,
  test,
  textbox,
} from "./support.ts";

const section = (page, name) =>
  page.getByRole("navigation", { name: "Sections" }).getByRole("link", { name });
const progress = (page) => page.getByTestId("progress");

async function openPaused(page) {
  await spyOnWorkers(page);
  await pauseAtOnce(page);
  await page.goto(`?${MEDIUM}`);
  await page.waitForFunction(() => spy.replies.includes("checkpoint"));
  return resultOf(page);
}

test("a paused run outlasts every other view, and a lesson's own run", async ({ page }) => {
  const { link, moves } = await openPaused(page);
  for (const name of ["Compare", "Check my code", "Lessons"]) await section(page, name).click();
  await page.getByRole("link", { name: /step size/i }).click();
  await page.getByRole("link", { name: "Step 10", exact: true }).click();
  await expect.poll(() => keyOf(page, "step")).toBe("10");

  await section(page, "Laboratory").click();
  await expect(progress(page)).toHaveText(/^Paused/);
  expect((await resultOf(page)).link).toBe(link);
  expect((await resultOf(page)).moves).toBeGreaterThanOrEqual(moves);
  await button(page, "Resume").click();
  await expectNativeResult(page, MEDIUM);
  await expect(button(page, "Resume saved run")).toHaveCount(0);

  await section(page, "Lessons").click();
  await expect(page).toHaveURL(/step=10&.*#\/lessons\/step-size-and-warm-up\/3$/);
});

test("a paused run waits, as a checkpoint, for its link to come back", async ({ page }) => {
  await openPaused(page);
  await enter(page, "Trap frequency", "0.5");
  await expect.poll(() => keyOf(page, "omega")).toBe("0.5");
  await page.waitForFunction(() => qmc.result?.link.includes("omega=0.5"));
  await page.goBack();
  await expect(progress(page)).toHaveText(/^Paused/);
  await button(page, "Resume").click();
  await expectNativeResult(page, MEDIUM);
  expect(await page.evaluate(() => spy.requests)).toEqual(["resume"]);
});

test("a run goes on out of sight, says so, and enters the history", async ({ page }) => {
  await page.goto(`?${ENDLESS}`);
  await page.waitForFunction(() => window.qmc?.result?.seconds > 0.5);
  const { moves } = await resultOf(page);
  await section(page, "Lessons").click();
  await expect(section(page, "Laboratory")).toHaveAttribute("title", "Its run goes on");
  await page.goBack();
  await expectState(page, "running");
  expect((await resultOf(page)).moves).toBeGreaterThanOrEqual(moves);

  await openPaused(page);
  await page.evaluate(() => {
    document.querySelector(".transport button").click();
    location.hash = "#/compare";
  });
  await expect(page.getByRole("list", { name: "Finished runs" })).toContainText("6 electrons");
});

test("pasted positions and an analysed file stay", async ({ page }) => {
  await page.goto(`?${DOT}#/check`);
  await textbox(page, /^Coordinates/).fill("3 0\n0 4");
  await page.getByRole("link", { name: "Analyse my series" }).click();
  const values = Array.from({ length: 500 }, (_, index) => `E=${3 + Math.sin(index * index)}\n`);
  const file = {
    name: "mine.txt",
    mimeType: "text/plain",
    buffer: Buffer.from(`${values.join("")}done`),
  };
  await page.locator("input[type=file]").setInputFiles(file);
  await expect(page.locator("[data-chart=blocking]")).toBeVisible();

  await section(page, "Laboratory").click();
  await finished(page);
  await section(page, "Check my code").click();
  await expect(page.getByRole("heading", { name: "mine.txt" })).toBeVisible();
  await expect(page.locator("[data-chart=blocking]")).toBeVisible();
  await page.getByRole("link", { name: "Probe a configuration" }).click();
  await expect(textbox(page, /^Coordinates/)).toHaveValue("3 0\n0 4");
});

test("a received comparison stays, and takes in what is pinned meanwhile", async ({ page }) => {
  const compared = page.getByRole("list", { name: "Compared runs" }).getByRole("listitem");
  const runs = new URLSearchParams([HELIUM, `${HELIUM}&kappa=2`].map((link) => ["run", link]));
  await page.goto(`?${DOT}#/compare?${runs}).`);
  await expect(page.getByRole("columnheader")).toHaveCount(3);
  await section(page, "Laboratory").click();
  await finished(page);
  await button(page, "Pin").click();
  await section(page, "Compare").click();
  await expect(compared).toHaveText([/helium/, /helium/, /quantum dot/]);
  await expect(page).toHaveURL(/(run=.*){3}/);
  await page.reload();
  await expect(compared).toHaveCount(3);
});

test("a shared link keeps its verdict, and may end in a sentence's punctuation", async ({
  page,
}) => {
  const { link, fingerprint, energy } = nativeResult(DOT);
  await page.goto(`?${link}&check=${fingerprint}&energy=${energy.mean}&error=${energy.error}).`);
  await expect(page.getByTestId("verdict")).toContainText("Reproduced exactly");
  await section(page, "Lessons").click();
  await section(page, "Laboratory").click();
  await expect(page.getByTestId("verdict")).toContainText("Reproduced exactly");
});

test("the browser is asked to keep the history, once the reader has acted", async ({ page }) => {
  await page.addInitScript(() => {
    window.asked = 0;
    navigator.storage.persist = async () => ++window.asked > 0;
  });
  await run(page, DOT);
  await section(page, "Compare").click();
  await expect(page.getByText(/Safari may still clear them/)).toBeVisible();
  expect(await page.evaluate(() => asked)).toBe(1);
});
