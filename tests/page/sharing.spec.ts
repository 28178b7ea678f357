import { strFromU8, unzipSync } from "fflate";
import jsQR from "jsqr";
import { listen } from "../../scripts/server.ts";
import {
  button,
  copied,
  DOT,
  downloaded,
  ENDLESS,
  expect,
  expectEstimate,
  expectNoMarkup,
  expectState,
  finished,
  HELIUM,
  keyOf,
  MARKUP,
  resultOf,
  run,
  test,
  textbox,
  unfold,
} from "./support.ts";

async function openFile(page, name, text) {
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    button(page, "Open a result…").click(),
  ]);
  await chooser.setFiles({ name, mimeType: "application/json", buffer: Buffer.from(text) });
}

test("a finished run's link is reproduced exactly, and an altered one is not", async ({ page }) => {
  const { fingerprint } = await run(page, DOT);
  const shared = new URL(await copied(page));
  expect(shared.searchParams.get("check")).toBe(fingerprint);

  await page.goto(shared.href);
  await expect(page.getByTestId("verdict")).toContainText("Reproduced exactly");
  await page.reload();
  await expect(page.getByTestId("verdict")).toContainText("Reproduced exactly");

  shared.searchParams.set("alpha", "0.7");
  await page.goto(shared.href);
  await finished(page, { alpha: "0.7" });
  await expect(page.getByTestId("verdict").locator(".caution")).toBeVisible();
  await expect(page.getByTestId("verdict")).not.toContainText("Reproduced exactly");
});

test("without the clipboard, the link is shown to copy by hand", async ({ page }) => {
  await page.addInitScript(() =>
    Object.defineProperty(navigator, "clipboard", { value: undefined }),
  );
  await page.goto(`?${ENDLESS}`);
  await button(page, "Copy link").click();
  await expect(page.getByRole("dialog").getByRole("textbox")).toHaveValue(page.url());
});

test("the QR code on the screen reads as the shared link", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await run(page, HELIUM);
  const shared = await copied(page);
  await button(page, "Share").click();
  const png = await page.getByRole("img", { name: "QR code" }).screenshot();
  const { pixels, width, height } = await page.evaluate(async (base64) => {
    const bytes = Uint8Array.from(atob(base64), (c) => c.charCodeAt(0));
    const image = await createImageBitmap(new Blob([bytes]));
    const { width, height } = image;
    const context = new OffscreenCanvas(width, height).getContext("2d");
    context.drawImage(image, 0, 0);
    return { pixels: context.getImageData(0, 0, width, height).data, width, height };
  }, png.toString("base64"));
  expect(jsQR(Uint8ClampedArray.from(pixels), width, height)?.data).toBe(shared);
});

test("every exported file carries the link, and the JSON opens again", async ({ page }) => {
  const result = await run(page, `${HELIUM}&kappa=1.7`);
  await button(page, "Export").click();
  const json = String(await downloaded(page, "Result (JSON)"));
  expect(JSON.parse(json)).toEqual(result);
  const table = String(await downloaded(page, "Table (CSV)"));
  expect(table).toContain(result.link);
  expect(table).toContain(String(result.observables.kinetic.mean));
  const files = Object.entries(unzipSync(await downloaded(page, "Everything (ZIP)")));
  expect(new Set(files.map(([name]) => name.split(".").at(-1)))).toEqual(
    new Set(["json", "csv", "svg", "tex"]),
  );
  for (const [name, bytes] of files) {
    expect(strFromU8(bytes).replaceAll("&amp;", "&"), name).toContain(result.link);
  }

  await run(page, DOT);
  await button(page, "Export").click();
  await openFile(page, "helium.json", json);
  await expect(page.getByTestId("progress")).toHaveText("Result from a file");
  await expectEstimate(page.getByTestId("energy"), result.energy);
  await expect(textbox(page, "Orbital exponent")).toHaveValue("1.7");
  expect(keyOf(page, "system")).toBe("helium");

  await button(page, "Run").click();
  await expect(page.getByTestId("verdict")).toContainText("Reproduced exactly");
});

test("a scan's table exports as LaTeX", async ({ page }) => {
  await run(page, `${DOT}&scan=alpha:0.9,1.1`);
  await button(page, "Export").click();
  expect(String(await downloaded(page, "Table (LaTeX)"))).toMatch(
    /\\begin\{tabular\}.*0\.9.*1\.1/s,
  );
});

test("markup in a file's name or in an imported result stays text", async ({ page }) => {
  const result = await run(page, DOT);
  await button(page, "Export").click();
  await openFile(page, "<img src><b>bold.json", "not a result");
  await expect(page.getByRole("alert")).toContainText("“<img src><b>bold.json” cannot be opened");
  await openFile(page, "link.json", JSON.stringify({ ...result, link: `alpha=${MARKUP}` }));
  await expect(page.getByRole("alert")).toContainText("“link.json” cannot be opened");
  await expectNoMarkup(page);

  result.warnings = [{ code: MARKUP, message: `Warning ${MARKUP}` }];
  result.reference = { ...result.reference, kind: MARKUP, source: MARKUP };
  result.units.energy = MARKUP;
  result.observables[MARKUP] = { mean: 1, error: 0.1 };
  await openFile(page, "result.json", JSON.stringify(result));
  await expect(page.getByTestId("warnings")).toHaveText(`Warning ${MARKUP}`);
  await expect(page.getByTestId("reference")).toContainText(MARKUP);
  await unfold(page, "All numbers");
  await expect(page.getByRole("table")).toContainText(MARKUP);
  await expectNoMarkup(page);
});

test("the code to embed runs in another site's frame, on one thread", async ({ page }) => {
  const { fingerprint } = await run(page, DOT);
  await button(page, "Share").click();
  const code = await copied(page, page.getByRole("dialog"), "Copy code to embed");
  const { server, url } = await listen((_, response) => {
    response.setHeader("Content-Type", "text/html").end(`<!doctype html><h1>A course</h1>${code}`);
  });
  try {
    await page.goto(url);
    const frame = await (await page.waitForSelector("iframe")).contentFrame();
    await expectState(frame, "done");
    expect(await resultOf(frame)).toMatchObject({ fingerprint, threads: 1 });
    await expect(frame.getByTestId("threads")).toHaveText("1 thread");
    await expect(frame.locator("canvas[role=img]")).toHaveCount(2);
    await expect(frame.locator("nav, .system-bar, input[type=range]")).toHaveCount(0);
    expect(frame.url()).toContain("embed=1");
    await expect(frame.getByRole("link", { name: "Open in the lab" })).not.toHaveAttribute(
      "href",
      /embed/,
    );
    expect(code).toContain('sandbox="allow-scripts allow-same-origin allow-popups ');
    const saved = page.waitForEvent("download");
    await button(frame, "Save Energy").click();
    await frame.getByRole("button", { name: /CSV/ }).first().click();
    await saved;
    const opened = page.waitForEvent("popup");
    await frame.getByRole("link", { name: "Open in the lab" }).click();
    await expect((await opened).getByTestId("system")).toBeVisible();
  } finally {
    server.close();
    server.closeAllConnections();
  }
});

test("the export offers the run as lines of Python", async ({ page }) => {
  await run(page, `${DOT}&seed=7`);
  await button(page, "Export").click();
  await page.getByRole("dialog").getByText("Python", { exact: true }).click();
  const lines = await copied(page, page, "Copy the lines");
  expect(lines).toMatch(
    /^import qmc_lab\n\nresult = qmc_lab\.run\(\n {4}system="dot", .*seed=7,\n\)/s,
  );
  await expect(page.getByTestId("python")).toHaveText(lines);
});
