import {
  button,
  downloaded,
  expect,
  expectNoMarkup,
  MARKUP,
  test,
  textbox,
} from "../page/support.ts";

const DOT = "system=dot&n=2&omega=1&alpha=1&beta=0.4";

const coordinates = (page) => textbox(page, /^Coordinates/);

function cells(page, table, row) {
  const name = new RegExp(`^${row}`);
  const header = page.getByRole("rowheader", { name });
  return page
    .getByLabel(table, { exact: true })
    .last()
    .getByRole("row")
    .filter({ has: header })
    .getByRole("cell");
}

test("pasted coordinates give the formulas' values to twelve digits", async ({ page }) => {
  await page.goto(`?${DOT}#/check`);
  await coordinates(page).fill("array([[3., 0.],\n       [0., 4.]])");
  await expect(page.getByText("Electron 1 is spin up")).toBeVisible();
  // With r₁₂ = 5: ln ψ = −25/2 + 5/3, and F₁ = 2 (−r₁ + (r₁ − r₂)/45).
  await expect(cells(page, "Trial function", "ln")).toHaveText("-10.8333333333");
  await expect(cells(page, "Quantum force", "1")).toHaveText(["-5.86666666667", "-0.177777777778"]);
  await expect(cells(page, "Local energy", "interaction")).toHaveText("0.200000000000");
  await page.getByLabel("Part of the force").selectOption("one-body");
  await expect(cells(page, "Quantum force", "2")).toHaveText(["0", "-8.00000000000"]);

  // The mirror image has the same ψ.
  await textbox(page, "to position").fill("-3, 0");
  await expect(cells(page, "Plain Metropolis", "ratio")).toHaveText("1.00000000000");

  await textbox(page, /α/).fill("0.5");
  await textbox(page, /α/).press("Enter");
  await expect(cells(page, "Trial function", "ln")).toHaveText("-4.58333333333");
  await expect(page).toHaveURL(/alpha=0\.5.*#\/check$/);
});

test("bad and singular coordinates are explained, as text", async ({ page }) => {
  await page.goto(`?${DOT}#/check`);
  for (const [text, message] of [
    ["1 1; 1 1", "Particles 1 and 2 are at the same point"],
    ["1 1; 1 1 1", "Row 2 has 3 numbers"],
    [`1 1; ${MARKUP.replace(" ", "/")}`, "<img/src><b>bold</b>"],
  ]) {
    await coordinates(page).fill(text);
    await expect(page.getByRole("alert")).toContainText(message);
  }
  await expectNoMarkup(page);
  await button(page, "Draw at random").click();
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("dragging a particle rewrites its coordinates", async ({ page }) => {
  await page.goto(`?${DOT}#/check`);
  await coordinates(page).fill("0.5 0.5\n-0.123456789 -0.5");
  const frame = await page.locator(".plane-frame").boundingBox();
  await page.locator(".particle:not(.ghost)").first().hover();
  await page.mouse.down();
  await page.mouse.move(frame.x + 0.25 * frame.width, frame.y + 0.25 * frame.height, { steps: 3 });
  await page.mouse.up();
  const [x, y, ...other] = (await coordinates(page).inputValue()).split(/\s/).map(Number);
  expect(x).toBeLessThan(-0.3);
  expect(y / x).toBeCloseTo(-1, 1);
  expect(other).toEqual([-0.123456789, -0.5]);
});

test("cases are saved as JSON and as CSV", async ({ page }) => {
  await page.goto("?system=hydrogen&kappa=0.8#/check");
  await coordinates(page).fill("0 3 4");
  const cases = JSON.parse(await downloaded(page, "JSON"));
  expect(cases).toHaveLength(11);
  expect(cases[0].positions).toEqual([[0, 3, 4]]);
  for (const { positions, local_energy, move } of cases) {
    const radius = Math.hypot(...positions[0]);
    expect(local_energy).toBeCloseTo(-0.32 - 0.2 / radius, 11);
    expect(move.psi_ratio).toBeCloseTo(Math.exp(0.8 * (radius - Math.hypot(...move.to))), 11);
  }
  const [head, ...rows] = `${await downloaded(page, "CSV")}`
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  const column = head.indexOf("local_energy");
  expect(rows.map((row) => Number(row[column]))).toEqual(cases.map((it) => it.local_energy));
});

test("a scan and a path integral are told why they cannot be probed", async ({ page }) => {
  await page.goto("?scan=alpha:0.9,1#/check");
  await button(page, "Remove the scan").click();
  await expect(cells(page, "Local energy", "kinetic")).toBeVisible();
  await page.getByRole("combobox", { name: "System" }).selectOption("oscillator");
  await expect(page.locator(".notice")).toContainText("no trial function");
});

test("a file may be dropped anywhere: positions go to the probe, and all else is a series", async ({
  page,
}) => {
  const drop = async (text) => {
    const dataTransfer = await page.evaluateHandle((text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], "mine.csv"));
      return transfer;
    }, text);
    await page.getByRole("heading", { level: 1 }).dispatchEvent("drop", { dataTransfer });
  };
  const positions = 'Positions, N = 2\n"x","y"\n"3","0"\n"0","4"\n';
  await page.goto("?n=2&jastrow=none&alpha=1#/check");
  await drop(positions);
  // 2ω + 1/r₁₂
  await expect(page.getByLabel("Local energy").getByRole("cell").first()).toHaveText(
    "2.20000000000",
  );
  await drop(Array.from({ length: 300 }, (_, index) => Math.sin(index * index)).join("\n"));
  await expect(page.getByRole("heading", { name: "mine.csv" })).toBeVisible();
  await expect(page.locator("[data-chart=blocking]")).toBeVisible();
});
