import { EXAMPLES } from "../../www/src/editor/examples.ts";
import { expectAccessible } from "../support/accessibility.ts";
import {
  button,
  chooseSystem,
  copied,
  downloaded,
  enter,
  expect,
  expectEstimate,
  expectNoMarkup,
  expectState,
  finished,
  keyOf,
  resultOf,
  run,
  test,
  unfold,
} from "./support.ts";

const SHORT = { walkers: 32, warmup: 200, steps: 500, seed: 1 };
const HOSTILE = "<img src=x onerror=document.title='taken'><b>bold</b>";

const typed = (keys) =>
  Object.entries({ system: "custom", ...SHORT, ...keys })
    .map(([key, value]) => `${encodeURIComponent(key)}=${encodeURIComponent(value)}`)
    .join("&");

const WELL = { potential: "x^2/2", psi: "exp(-a*x^2)", a: 0.4 };
const HELIUM = { n: 2, dim: 3, potential: "-2/r1-2/r2+1/r12", psi: "exp(-a*(r1+r2))", a: 1.69 };

const part = (page, key) => page.locator(`.formula-field[data-key=${key}]`);
const field = (page, key) => part(page, key).getByRole("textbox");
const setting = (page, name) => page.getByRole("textbox", { name, exact: true });
const slider = (page, name) => page.getByRole("slider", { name, exact: true });
const steps = (page) => page.evaluate(() => history.length);

function expectNear({ mean, error }, value) {
  expect(Math.abs(mean - value)).toBeLessThan(4 * error);
}

test("typing runs by itself, keeps spelling and caret, and is one step back", async ({ page }) => {
  const first = await run(page, typed(WELL));
  // A Gaussian in the harmonic well has a/2 + 1/(8a).
  expectNear(first.energy, 0.2 + 1 / 3.2);
  const before = await steps(page);

  const potential = field(page, "potential");
  await potential.fill("x ** 4");
  await finished(page, { potential: "x^4" });
  await page.keyboard.press("Home");
  await page.keyboard.type("2 * ");
  const { energy } = await finished(page, { potential: "2*x^4" });
  expectNear(energy, 0.2 + 6 / (16 * 0.4 ** 2));
  await expectEstimate(page.getByTestId("energy"), energy);
  await expect(potential).toHaveValue("2 * x ** 4");
  await expect(potential).toBeFocused();
  expect(await potential.evaluate((input) => input.selectionStart)).toBe(4);
  await expect(part(page, "potential").locator("msup")).toHaveText("x4");
  expect(await steps(page)).toBe(before + 1);

  await page.goBack();
  expect((await finished(page, { potential: "x^2/2" })).fingerprint).toBe(first.fingerprint);
  await expect(potential).toHaveValue("x^2/2");
});

test("a mistake is underlined and mended, and meanwhile the result stays", async ({ page }) => {
  const { energy, link } = await run(page, typed(WELL));
  const psi = part(page, "psi");
  await field(page, "psi").fill("exp(−α*x²) * y");
  await expect(psi.getByRole("alert")).toContainText("y is a coordinate");
  await expect(psi.locator("mark")).toHaveText("y");
  await expect(field(page, "psi")).toHaveAttribute("aria-invalid", "true");
  await expect(psi.locator(".typeset")).toContainText("α");

  await field(page, "psi").fill("");
  await expect(psi.getByRole("alert")).toContainText("empty");
  await expectEstimate(page.getByTestId("energy"), energy);
  expect((await finished(page)).link).toBe(link);

  await field(page, "psi").fill("exp(-2a*x^2)");
  await psi.getByRole("button", { name: "Write exp(-2*a*x^2)" }).click();
  await finished(page, { psi: "exp(-2*a*x^2)", a: "0.4" });
  await expect(field(page, "psi")).toHaveValue("exp(-2*a*x^2)");
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("a mistake with two meanings is offered both, each as it will be written", async ({
  page,
}) => {
  await run(page, typed(WELL));
  await field(page, "psi").fill("exp(-0.001*x^4-0.0001*x^6-x^2/2σ^2)");
  const offers = part(page, "psi").locator(".formula-mistake").getByRole("button");
  await expect(offers).toHaveText([/^Write ….*x\^2\/2\*σ\^2\)$/, /^Or write ….*\/\(2\*σ\^2\)\)$/]);
  await offers.last().click();
  await finished(page, { psi: "exp(-0.001*x^4-0.0001*x^6-x^2/(2*sigma^2))" });
});

test("a deleted parameter N leaves the number of particles alone", async ({ page }) => {
  await run(page, typed({ potential: "sum(i,x_i^2)/2", psi: "N*exp(-sum(i,x_i^2))", N: 3 }));
  await field(page, "psi").fill("exp(-sum(i,x_i^2))");
  await finished(page, { psi: "exp(-sum(i,x_i^2))", n: "1", N: null });
});

test("a refused draft outlasts a reload", async ({ page }) => {
  await run(page, typed(WELL));
  await field(page, "psi").fill("exp(-a*x^2)*(1 + b*x");
  await expect(part(page, "psi").getByRole("alert")).toBeVisible();
  await page.reload();
  await expect(field(page, "psi")).toHaveValue("exp(-a*x^2)*(1 + b*x");
  await expect(part(page, "psi").getByRole("alert")).toContainText("never closed");
});

test("a link that is too long for a host is said to be so", async ({ page }) => {
  await run(page, typed({ ...WELL, potential: Array(900).fill("x^2").join("+"), a: 20 }));
  await copied(page);
  await expect(page.getByRole("dialog")).toContainText("over 7,000");
  await page.keyboard.press("Escape");
  await button(page, "Share").click();
  await expect(page.getByRole("dialog", { name: "Share this run" })).toContainText("over 7,000");
});

test("a new name gets a slider, and one that comes back gets its old value", async ({ page }) => {
  await run(page, typed(WELL));
  await field(page, "potential").fill("k*x^2/2");
  await field(page, "psi").fill("exp(-x^2/2)");
  await slider(page, "Constant k").press("ArrowRight");
  const k = await setting(page, "Constant k").inputValue();
  await finished(page, { k, psi: "exp(-x^2/2)", a: null });
  await expect(slider(page, "Parameter a")).toHaveCount(0);

  await field(page, "psi").fill("exp(-a*x^2)");
  await finished(page, { k, a: "0.4" });
});

test("refused changes wait in their controls, and take effect together", async ({ page }) => {
  const { link } = await run(page, typed(WELL));
  await enter(page, "Particles", "2");
  await expect(part(page, "potential").locator("mark")).toHaveText("x");
  await enter(page, "Parameter a", "0.5");
  await field(page, "potential").fill("sum(i, x_i^2/2)");
  await expect(part(page, "psi").getByRole("alert")).toContainText("2 particles");
  await expect(page.getByText("Takes effect once")).toHaveCount(2);
  await expect(setting(page, "Parameter a")).toHaveValue("0.5");
  expect((await finished(page)).link).toBe(link);

  await field(page, "psi").fill("exp(-a*(x1^2 + x2^2))");
  const { energy, exact } = await finished(page, { n: "2", a: "0.5" });
  expect(exact).toBe(true);
  expect(energy.mean).toBeCloseTo(1, 10);
  await expect(page.getByText("Takes effect once")).toHaveCount(0);
});

test("a draft outlasts a new seed and another view, but not a return", async ({ page }) => {
  await run(page, typed(WELL));
  await field(page, "psi").fill("exp(-a*x^");
  await expect(part(page, "psi").getByRole("alert")).toBeVisible();
  await button(page, "New seed").click();
  await expect.poll(() => keyOf(page, "seed")).not.toBe("1");
  await page.getByRole("link", { name: "Check my code" }).click();
  await expect(page.getByRole("heading", { name: "Check my code" })).toBeVisible();
  await expect(field(page, "psi")).toHaveValue("exp(-a*x^");
  await page.goBack();
  await expect(field(page, "psi")).toHaveValue(WELL.psi);

  await enter(page, "Particles", "2");
  await button(page, "Return to them").click();
  await expect(page.getByRole("textbox", { name: "Particles" })).toHaveValue("1");
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("a bad link shows its text, and one without values is completed", async ({ page }) => {
  await page.goto(`?${typed({ ...WELL, psi: "exp( -a*y**2 )" })}`);
  await expectState(page, "error");
  await expect(field(page, "psi")).toHaveValue("exp( -a*y**2 )");
  await expect(part(page, "psi").locator("mark")).toHaveText("y");
  await field(page, "psi").fill("exp( -a*x**2 )");
  await finished(page, { psi: WELL.psi, a: "0.4", steps: "500" });

  const { parameters } = await run(page, typed({ potential: "x^2/2", psi: "exp(-b*x^2)" }));
  expect(keyOf(page, "b")).toBe(String(parameters.b));

  await page.goto(`?${typed({ ...WELL, walker: 10 })}`);
  await expectState(page, "error");
  await expect(page.getByRole("alert")).toContainText("walker");
});

test("a path integral needs no trial function, which is kept for later", async ({ page }) => {
  await run(page, typed({ ...WELL, psi: "exp(-a*x^4)" }));
  await page.getByRole("radio", { name: "PIMC" }).check();
  await finished(page, { method: "pimc" });
  await expect(field(page, "psi")).toHaveCount(0);
  await page.getByRole("radio", { name: "VMC" }).check();
  await finished(page, { method: "vmc", psi: "exp(-a*x^4)", a: "0.4" });
});

test("a parameter can be scanned, and a bad scan is held", async ({ page }) => {
  await run(page, typed({ ...WELL, scan: "a:0.3:0.7:3" }));
  await enter(page, "Points", "many");
  await expect(page.locator(".scan-axis").getByRole("alert")).toContainText("many");
  await expect(setting(page, "Points")).toHaveValue("many");
  await enter(page, "Points", "2");
  await expect.poll(async () => (await finished(page)).points.length).toBe(2);

  await field(page, "psi").fill("half typed (");
  await page.getByRole("table").getByRole("link").first().click();
  await finished(page, { a: "0.3", scan: null });
  await expect(field(page, "psi")).toHaveValue(WELL.psi);
});

test("every example opens a valid link, and is measured", async ({ page }) => {
  await run(page, typed(WELL));
  await field(page, "psi").fill("half typed (");
  const links = new Set();
  const examples = Object.values(EXAMPLES).flat();
  for (const { name, keys } of examples) {
    await test.step(name, async () => {
      await button(page, "Examples").click();
      await page.getByRole("link", { name, exact: true }).click();
      await page.waitForFunction(
        () => window.qmc.result?.link === location.search.slice(1) && window.qmc.result.samples > 0,
      );
      await expect(page.getByRole("alert")).toHaveCount(0);
      await expect(field(page, "potential")).toHaveValue(keys.potential);
      links.add((await resultOf(page)).link);
    });
  }
  expect(links.size).toBe(examples.length);
});

test("a built-in system opens its typed twin, and an example of your own runs", async ({
  page,
}) => {
  const builtIn = await run(page, `system=helium&${new URLSearchParams(SHORT)}`);
  await button(page, "Edit the formulas").click();
  await expect(page.getByTestId("system")).toContainText("Your own");
  await expect(field(page, "potential")).toBeFocused();
  const { energy } = await finished(page, { system: "custom" });
  const error = Math.hypot(energy.error, builtIn.energy.error);
  expectNear({ mean: energy.mean, error }, builtIn.energy.mean);

  await chooseSystem(page, "Hydrogen");
  await button(page, "Type your own").click();
  await expect(page.getByTestId("energy")).toContainText(/= −?\d/);
  await expect(part(page, "psi").locator("math").first()).toBeVisible();
});

test("the result names the symmetry, and unguided DMC shows no VMC", async ({ page }) => {
  const symmetries = [
    [{}, /is symmetric/],
    [{ up: 2, psi: "det(up,exp(-a*r),exp(-r/3))" }, /is antisymmetric/],
    [{ up: 2, psi: "exp(-a*r1-r2)" }, /is neither/],
  ];
  for (const [keys, sentence] of symmetries) {
    await run(page, typed({ ...HELIUM, ...keys }));
    await expect(page.getByTestId("symmetry")).toHaveText(sentence);
  }
  await run(page, typed({ potential: "x^2/2", psi: 1, method: "dmc" }));
  await expect(page.getByTestId("findings")).toContainText("DMC");
  await expect(page.getByTestId("findings")).not.toContainText("VMC");
  await expect(page.getByTestId("symmetry")).toHaveCount(0);
});

test("a typed run is shared, exported, embedded and told from its like", async ({ page }) => {
  const psi = (middle) => `exp(-a*(r1+r2))*(1+0.1*r12+${middle}*(r1-r2)^2+0.01*r12^2)`;
  await run(page, typed({ ...HELIUM, psi: psi(0.1) }));
  await button(page, "Pin").click();
  await field(page, "psi").fill(psi(0.2));
  const { link, fingerprint } = await finished(page, { psi: psi(0.2) });
  await button(page, "Pin").click();
  const shared = await copied(page);
  await button(page, "Export").click();
  expect(JSON.parse(await downloaded(page, "Result (JSON)")).link).toBe(link);
  await page.keyboard.press("Escape");

  await page.getByRole("link", { name: "Compare" }).click();
  const descriptions = page.getByLabel("Compared runs").locator("p.muted");
  await expect(descriptions).toHaveText([/ψ\s=\sexp/, /ψ\s=\sexp/]);
  expect(new Set(await descriptions.allTextContents()).size).toBe(2);

  await page.goto(shared);
  await expect(page.getByText(/reproduced/i)).toBeVisible();
  await page.goto(`?${link}&embed=1`);
  await expectState(page, "done");
  expect((await resultOf(page)).fingerprint).toBe(fingerprint);
});

test("the probe follows formulas typed under Check my code", async ({ page }) => {
  await page.goto(`?${typed({ ...HELIUM, up: 2, psi: "det(up,exp(-a*r),exp(-r))" })}#/check`);
  await expect(page.getByText("All electrons are spin up.")).toBeVisible();
  await page.getByRole("textbox", { name: /^Coordinates/ }).fill("3 0 0\n0 4 0");
  await field(page, "psi").fill("exp(-2*(r1+r2))");
  // −Z² + 1/r₁₂
  await expect(page.getByLabel("Local energy").getByRole("cell").first()).toHaveText(
    "-3.80000000000",
  );
  await expect(page).toHaveURL(/#\/check$/);
});

/** How far the particles stand from the middle of the plane, which is 1 at its edge. */
function offsets(page) {
  return page.locator(".plane > svg").evaluate((picture) => {
    const frame = picture.querySelector(".plane-frame").getBBox();
    return [...picture.querySelectorAll(".particle:not(.ghost)")].map((particle) => {
      const { e: x, f: y } = new DOMMatrix(particle.style.transform);
      const across = (2 * (x - frame.x)) / frame.width - 1;
      return Math.max(Math.abs(across), Math.abs((2 * (y - frame.y)) / frame.height - 1));
    });
  });
}

for (const [centre, size, dim] of [
  [1000, 1, 2],
  [1000, 1, 1],
  [0, 0.01, 2],
  [0, 100, 2],
]) {
  test(`the sketches frame a ${dim}D cloud of size ${size} at ${centre}`, async ({ page }) => {
    const square = `((x-${centre})^2${dim === 2 ? "+y^2" : ""})`;
    const keys = { dim, potential: `${square}/(2*${size}^4)`, psi: `exp(-${square}/2/${size}^2)` };
    const expectFramed = async () => {
      await expect(page.locator(".particle").first()).toBeVisible();
      expect(Math.max(...(await offsets(page)))).toBeLessThan(1);
      const labels = await page.locator(".plane-tick text[y]").allTextContents();
      const ticks = labels.map((text) => Number(text.replace("−", "-"))).filter(Number.isFinite);
      const step = ticks[1] - ticks[0];
      expect(step).toBeGreaterThan(size / 20);
      expect(step).toBeLessThan(size * 3);
    };
    await run(page, typed(keys));
    await unfold(page, "Slow motion");
    await expectFramed();
    await page.getByRole("link", { name: "Check my code" }).click();
    await expect(page.locator(".probe-sketch")).toBeVisible();
    await expectFramed();
  });
}

test("markup in a formula or a key stays text", async ({ page }) => {
  const expectHarmless = async () => {
    await expectNoMarkup(page);
    await expect(page).not.toHaveTitle("taken");
  };
  await run(page, typed(WELL));
  for (const key of ["potential", "define", "psi"]) {
    await field(page, key).fill(HOSTILE);
    await field(page, key).press("Enter");
    await expect(page.getByRole("alert")).toBeVisible();
    await expectHarmless();
    await button(page, "Return to them").click();
  }
  const links = [typed({ ...WELL, psi: HOSTILE }), typed({ ...WELL, [HOSTILE]: 1 })];
  for (const link of links) {
    for (const address of [`?${link}`, `?#/compare?${new URLSearchParams({ run: link })}`]) {
      await page.goto(address);
      await expect(page.getByRole("alert").first()).toBeVisible();
      await expect(page.locator("#app")).toContainText("<img");
      await expectHarmless();
    }
  }
});

for (const [width, colorScheme] of [
  [360, "light"],
  [1280, "dark"],
]) {
  test(`axe passes the editor at ${width} px, ${colorScheme}`, async ({ page }) => {
    await page.setViewportSize({ width, height: 900 });
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await run(page, typed(HELIUM));
    const oneLine = (await field(page, "psi").boundingBox()).height;
    await field(page, "psi").fill(`exp(-a*(r1+r2)${"-0.01*(r1-r2)^2".repeat(6)})`);
    await field(page, "potential").fill("-2/r1-2/r2+1/r12+0.1r1");
    await expect(page.getByRole("alert")).toBeVisible();
    expect((await field(page, "psi").boundingBox()).height).toBeGreaterThan(1.5 * oneLine);
    await expectAccessible(page);
    for (const name of ["Examples", "How to type"]) {
      await button(page, name).click();
      await expect(page.getByRole("dialog")).toBeVisible();
      await expectAccessible(page);
      await page.keyboard.press("Escape");
      await expect(button(page, name)).toBeFocused();
    }
  });
}
