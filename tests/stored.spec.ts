/** What each release stored and exported in a browser. See scripts/record-storage.ts. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { ROOT } from "../scripts/shell.ts";
import { button, expect, expectEstimate, resultOf, test } from "./page/support.ts";
import { SHORT, spyOnWorkers } from "./support/runs.ts";

const RELEASES = [1, 2];

const recorded = (release, name) =>
  String(gunzipSync(readFileSync(join(ROOT, `tests/fixtures/release-${release}/${name}.gz`))));

/** The first place where `now` has lost or changed something that `old` holds. */
function difference(old, now) {
  if (old === null || typeof old !== "object" || now === null || typeof now !== "object") {
    return old === now ? undefined : ` was ${old}, and is ${now}`;
  }
  if (Array.isArray(old) && old.length !== now.length) return " has another length";
  for (const key of Object.keys(old)) {
    if (!(key in now)) return `/${key} is missing`;
    const place = difference(old[key], now[key]);
    if (place) return `/${key}${place}`;
  }
}

test("the comparison sees a change anywhere", () => {
  const differs = (a) => difference({ a: [{ y: [1, 2], error: 1 }] }, { a: [a] });
  expect(differs({ y: [1, 2], error: 1, added: 0 })).toBeUndefined();
  expect(differs({ y: [1, 2 + 1e-15], error: 1 })).toMatch(/^\/a\/0\/y\/1 was 2,/);
  expect(differs({ y: [1, 2] })).toBe("/a/0/error is missing");
  expect(differs({ y: [1, 2, 3], error: 1 })).toBe("/a/0/y has another length");
  expect(differs({ y: null, error: 1 })).toMatch(/is null$/);
});

async function expectShownWhole(page, text, source) {
  const old = JSON.parse(text);
  await expect(page.getByTestId("progress")).toHaveText(source);
  await page.waitForFunction((link) => window.qmc.result?.link === link, old.link);
  expect(difference(old, await resultOf(page)), old.link).toBeUndefined();
  await expect(page.locator("canvas").first()).toBeVisible();
  if (old.points) await expect(page.locator("[data-table=scan] tbody tr")).toHaveCount(3);
  else await expectEstimate(page.getByTestId("energy"), old.energy);
}

for (const release of RELEASES) {
  const STORAGE = JSON.parse(recorded(release, "storage.json"));
  const EXPORTED = recorded(release, "exported.jsonl").split("\n");

  test(`a link shared from release ${release} is judged by its energy`, async ({ page }) => {
    const { link, engine, fingerprint, energy } = JSON.parse(EXPORTED[0]);
    await page.goto(
      `?${link}&engine=${engine}&check=${fingerprint}&energy=${energy.mean}&error=${energy.error}`,
    );
    await expect(
      page.getByText(/shared from engine 1 .* agree within their error bars/),
    ).toBeVisible();
    expect((await resultOf(page)).link).toBe(link);
  });

  test(`the files that release ${release} exported open whole`, async ({ page }) => {
    await page.goto("#/compare");
    for (const text of EXPORTED) {
      await page.getByRole("navigation").getByRole("link", { name: "Compare" }).click();
      const [chooser] = await Promise.all([
        page.waitForEvent("filechooser"),
        button(page, "Open a result…").click(),
      ]);
      const file = { name: "result.json", mimeType: "application/json", buffer: Buffer.from(text) };
      await chooser.setFiles(file);
      await expectShownWhole(page, text, "Result from a file");
    }
  });

  test.describe(`in a browser that holds what release ${release} stored`, () => {
    test.use({
      storageState: ({ baseURL }, use) =>
        use({ cookies: [], origins: [{ ...STORAGE, origin: new URL(baseURL).origin }] }),
    });

    test("the theme, the pins and every result open, and nothing is run", async ({ page }) => {
      await spyOnWorkers(page);
      await page.goto("#/compare");
      await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
      const energies = page.getByRole("row", { name: /^Energy \(Ha\)/ }).getByRole("cell");
      await expect(energies).toHaveCount(2);
      for (const pin of [0, 1]) {
        await expectEstimate(energies.nth(pin), JSON.parse(EXPORTED[pin]).energy);
      }

      const entries = page.getByRole("list", { name: "Finished runs" }).getByRole("listitem");
      for (const [age, text] of EXPORTED.toReversed().entries()) {
        await expect(entries).toHaveCount(EXPORTED.length);
        await entries.nth(age).getByRole("link").click();
        await expectShownWhole(page, text, "Saved result");
        await page.goBack();
      }
      expect(await page.evaluate(() => spy.workers.length)).toBe(0);
    });

    test("its checkpoint resumes to its result", async ({ page }) => {
      const old = JSON.parse(recorded(release, "resumed.json"));
      await spyOnWorkers(page);
      await page.goto(`?${SHORT}`);
      await expect(page.getByText(/An unfinished run was saved at [3-9]\d%/)).toBeVisible();
      await button(page, "Resume saved run").click();
      await page.waitForFunction(
        (link) => qmc.result?.link === link && qmc.result.finished,
        old.link,
      );
      expect(await page.evaluate(() => spy.requests)).toEqual(["resume"]);
      const now = await resultOf(page);
      expect(now.samples).toBe(old.samples);
      const errors = Math.hypot(now.energy.error, old.energy.error);
      expect(Math.abs(now.energy.mean - old.energy.mean)).toBeLessThan(4.5 * errors);
      expect(now.energy.error).toBeLessThan(1.5 * old.energy.error);
    });
  });
}
