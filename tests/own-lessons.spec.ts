/** A teacher's own lessons: in the preview, and on a copy of the site. */
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { button, downloaded, expectState, resultOf } from "./page/support.ts";
import { expectAccessible } from "./support/accessibility.ts";
import { DIST, test } from "./support/host.ts";

const GOOD = `# Größe

How large is $\\psi$?

[Run it](?system=hydrogen&kappa=0.8&walkers=8&steps=200#radial)
`;
const BAD = `# Mine

Why?

$\\alhpa$ <img src=x onerror="window.attacked=1"> <script>window.attacked=1</script>

[Run it](?system=hydrogen&walkers=8&steps=200#radail) [Broken](?omgea=1)

[Click](javascript:window.attacked=1)
`;

async function open(page, name, buffer) {
  await page.locator("input[type=file]").setInputFiles({ name, mimeType: "text/markdown", buffer });
}

test("a file is previewed with its mistakes named, and runs no script", async ({ page }) => {
  await page.goto("#/lessons");
  const example = await downloaded(page, "Save an example to start from");
  await open(page, "essay.docx", Buffer.from("PK\x03\x04\0\0"));
  await expect(page.getByRole("alert")).toContainText("not a text file");

  await open(page, "mine.md", Buffer.from(BAD));
  await expect(page.getByRole("alert").getByRole("listitem")).toHaveText([
    /^Line 5: .*alhpa/,
    /^Line 7: .*Did you mean omega/,
    /^Line 7: This run has no chart radail/,
    /^Line 9: javascript:.* is no address/,
  ]);
  await expect(page.getByText("This run has no chart called “radail”")).toBeVisible();
  await page.getByText("Click", { exact: true }).click();
  await expect(page.locator(".lesson :is(img, script, [href^=javascript])")).toHaveCount(0);
  expect(await page.evaluate(() => window.attacked)).toBeUndefined();
  await expectAccessible(page);

  // As Notepad may save it.
  await open(page, "mine.md", Buffer.from(`\ufeff${GOOD.replaceAll("\n", "\r\n")}`, "utf16le"));
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Größe");
  await expect(page.getByText("no mistake was found")).toBeVisible();
  await expect.poll(async () => (await resultOf(page))?.parameters.kappa).toBe(0.8);
  await open(page, "example.md", example);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Helium-like ions");
  await expect(button(page, "Open it again…")).toBeVisible();
});

test("the preview finds what would fail in class, and advises a free name", async ({ page }) => {
  const brief = "system=hydrogen&walkers=8&steps=200";
  const text = `# Helium and $\\psi$

Is $\\overline{E^2}$ more than $E^2$?

[Sound](?${brief}#radial,ev) [No mark](${brief})

[Later](?${brief}&scan=kappa:1,2#density,walkers)

![A sketch](sketch.png)
`;
  await page.goto("#/lessons");
  await open(page, "Helium.md", Buffer.from(text));
  await expect(page.getByRole("alert").getByRole("listitem")).toHaveText([
    /^Line 5: A button's link starts with \?/,
    /^Line 7: This run has no chart density/,
    /^Line 7: This run has no chart walkers/,
    /^Line 9: This site has no picture lessons\/sketch.png/,
  ]);
  await expect(page.getByText("lessons/helium-2.md")).toBeVisible();
  await expect(page.getByTestId("energy")).toContainText(/−13\.605\d* eV/);
  await expect(page.locator("h1 math")).toBeVisible();
  await expect(page).toHaveTitle("Helium and ψ · QMC Lab");
  await expect(page.locator(".question menclose")).not.toHaveCSS("border-top-width", "0px");
});

test.describe("on a plain host", () => {
  test.use({ serviceWorkers: "allow" });

  test("files put beside the site become its lessons, with no build", async ({
    page,
    serve,
  }, info) => {
    const folder = info.outputPath("site");
    cpSync(DIST, folder, { recursive: true });
    mkdirSync(`${folder}/lessons`);
    writeFileSync(
      `${folder}/lessons/index.txt`,
      "1-size.md\r\nlost.md\r\n../index.html\r\nhelium.md\r\n",
    );
    writeFileSync(`${folder}/lessons/1-size.md`, GOOD, "latin1");
    const host = await serve({ path: "/course/", folder });
    await page.goto(`${host.url}#/lessons`);
    await page.waitForFunction(() => crossOriginIsolated);
    await expect(page.locator(".notice")).toHaveText([
      /lost\.md.*no such file/,
      /index\.html.*ends in \.md/,
      /helium\.md.*Another lesson/,
    ]);

    await page
      .getByRole("region", { name: "From your teacher" })
      .getByRole("link", { name: "Größe" })
      .click();
    await page.getByRole("link", { name: "Run it" }).click();
    await expect(page).toHaveURL(/#\/lessons\/size\/1$/);
    await page.reload();
    await expectState(page, "done");
    await expect(page.locator('[data-chart="radial"] canvas')).toBeVisible();
    expect((await resultOf(page)).threads).toBe(2);
  });
});
