import { readFile } from "node:fs/promises";
import { nativeResult } from "../support/native.ts";
import { pretendCores } from "../support/runs.ts";
import { button, copied, downloaded, expect, run, test } from "./support.ts";

/** The first points are the slowest, so they come in out of order. */
const SCAN = "system=hydrogen&walkers=8&warmup=20&scan=steps:12000,50,60&scan2=kappa:0.7:1.3:101";
const POINTS = 3 * 101;

test("a large scan sends each point once, and shows and exports them all", async ({ page }) => {
  await pretendCores(page, 2);
  await page.addInitScript(() => {
    window.pointsSent = [];
    window.Worker = class extends Worker {
      constructor(url, options) {
        super(url, options);
        this.addEventListener("message", ({ data }) => {
          if (data.type === "snapshot")
            pointsSent.push(JSON.stringify(data).split("position").length - 1);
        });
      }
    };
  });
  const result = await run(page, SCAN);
  const sent = await page.evaluate(() => pointsSent.filter((count) => count > 0));
  expect(sent.length).toBeGreaterThan(1);
  expect(sent.reduce((sum, count) => sum + count)).toBe(POINTS);
  const numbers = ({ points }) => points.map(({ position, energy }) => [position, energy]);
  expect(numbers(result)).toEqual(numbers(nativeResult(SCAN)));
  expect(new URL(await copied(page)).searchParams.get("check")).toBe(result.fingerprint);

  const table = page.locator("[data-table=scan]");
  const rows = () =>
    table.locator("tbody a").evaluateAll((all) => all.map((a) => a.search.slice(1)));
  const links = result.points.map(({ link }) => link);
  expect(await rows()).toEqual(links.slice(0, 12));
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    table.getByRole("button", { name: /CSV/ }).click(),
  ]);
  const csv = await readFile(await file.path(), "utf8");
  expect(links.filter((link) => !csv.includes(link))).toEqual([]);
  await button(page, `Show all ${POINTS} rows`).click();
  await expect.poll(rows).toEqual(links);

  await button(page, "Export").click();
  expect(JSON.parse(await downloaded(page, "Result (JSON)"))).toEqual(result);
});
