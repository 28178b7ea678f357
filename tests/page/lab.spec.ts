import {
  BRIEF,
  button,
  chooseSystem,
  DOT,
  ENDLESS,
  enter,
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

/** The fonts in which the browser really draws the formulas and the settings' symbols. */
async function formulaFonts(page) {
  const session = await page.context().newCDPSession(page);
  await session.send("DOM.enable");
  await session.send("CSS.enable");
  const { root } = await session.send("DOM.getDocument");
  const selector = ".lab-settings :is(mi, mo, mn, .math-symbol)";
  const { nodeIds } = await session.send("DOM.querySelectorAll", { nodeId: root.nodeId, selector });
  const used = await Promise.all(
    nodeIds.map((nodeId) => session.send("CSS.getPlatformFontsForNode", { nodeId })),
  );
  await session.detach();
  const fonts = used.flatMap(({ fonts }) => fonts);
  return [...new Set(fonts.map((font) => (font.isCustomFont ? "bundled" : font.familyName)))];
}

test("the bare address starts a run, and the address bar spells it out", async ({ page }) => {
  await page.goto("");
  await expect(page.getByTestId("energy")).toContainText(/= \d\.\d+\(\d+\) Ha/);
  expect(new URL(page.url()).search).toBe(`?${(await resultOf(page)).link}`);
  await expect(page.getByTestId("system")).toContainText("Quantum dot");
  await expect(page.locator(".formula")).toHaveCount(2);
  await expect(page.locator(".formula math").first()).toBeVisible();
  await expect(page.locator("canvas[role=img]")).toHaveCount(2);
});

test("the energy stands beside the reference, its source and the distance", async ({ page }) => {
  const { energy, threads } = await run(page, `${DOT}&alpha=0.8`);
  await expectEstimate(page.getByTestId("energy"), energy);
  const reference = page.getByTestId("reference");
  await expect(reference).toContainText(/exact.*3 Ha.*Taut/s);
  const distance = reference.getByText(/This run is .* above it/);
  await expectEstimate(distance, { mean: energy.mean - 3, error: energy.error });
  await expect(page.getByTestId("threads")).toHaveText(new RegExp(`^${threads} thread`));
  await expect(page.getByTestId("progress")).toHaveText(/^Done in/);
});

test("pause, resume, stop and run again", async ({ page }) => {
  await page.goto(`?${ENDLESS}`);
  await expect(page.getByTestId("progress")).toHaveText(/% · .* left/);
  await button(page, "Pause").click();
  await expectState(page, "paused");
  await expect(page.getByTestId("progress")).toHaveText(/^Paused/);
  const { moves } = await resultOf(page);

  await button(page, "Resume").click();
  await expectState(page, "running");
  await expect.poll(async () => (await resultOf(page)).moves).toBeGreaterThan(2 * moves);

  await button(page, "Stop").click();
  await expectState(page, "done");
  await expect(page.getByTestId("progress")).toHaveText(/^Stopped/);
  expect((await resultOf(page)).finished).toBe(false);

  await button(page, "Run").click();
  await expectState(page, "running");
});

test("settings restart the run, and back and forward retrace them", async ({ page }) => {
  const first = await run(page, DOT);
  await enter(page, "Electrons", "6");
  const second = await finished(page, { n: "6" });
  expect(second.parameters.alpha).not.toBe(first.parameters.alpha);
  await enter(page, "Trap frequency", "0,5");
  await finished(page, { omega: "0.5" });

  await page.goBack();
  expect((await finished(page, { omega: "1" })).fingerprint).toBe(second.fingerprint);
  await expect(textbox(page, "Trap frequency")).toHaveValue("1");
  await page.goBack();
  expect((await finished(page, { n: "2" })).fingerprint).toBe(first.fingerprint);
  await page.goForward();
  await finished(page, { n: "6" });
});

test("a drag of a slider is one step of the back button", async ({ page }) => {
  const before = await run(page, DOT);
  const box = await page.getByRole("slider", { name: "Orbital scale" }).boundingBox();
  await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width / 4, box.y + box.height / 2, { steps: 10 });
  await page.mouse.up();
  const alpha = await textbox(page, "Orbital scale").inputValue();
  expect(Number(alpha)).toBeLessThan(0.8);
  expect((await finished(page, { alpha })).parameters.alpha).toBe(Number(alpha));

  await page.goBack();
  expect((await finished(page)).fingerprint).toBe(before.fingerprint);
});

test("a new seed, and a reset, change one key each", async ({ page }) => {
  const before = await run(page, `${DOT}&alpha=0.8`);
  await button(page, "New seed").click();
  await expect.poll(() => keyOf(page, "seed")).not.toBe("1");
  const after = await finished(page);
  expect(after.link.replace(/seed=\d+/, "seed=1")).toBe(before.link);
  expect(after.fingerprint).not.toBe(before.fingerprint);

  await button(page, "Reset Orbital scale α").click();
  expect((await finished(page)).parameters.alpha).toBeCloseTo(0.99, 1);
});

test("the gallery runs each system under its own formulas", async ({ page }) => {
  await run(page, DOT);
  const systems = {
    Helium: "helium",
    Hydrogen: "hydrogen",
    Bosons: "bosons",
    "Path integral": "oscillator",
  };
  const formulas = new Set();
  for (const [name, system] of Object.entries(systems)) {
    await chooseSystem(page, name);
    await expect.poll(async () => (await resultOf(page))?.link).toContain(`system=${system}`);
    expect(keyOf(page, "system")).toBe(system);
    formulas.add(await page.locator(".formula").first().textContent());
    expect(await formulaFonts(page)).toEqual(["bundled"]);
  }
  expect(formulas.size).toBe(4);
});

test("the sampler's settings are one click away", async ({ page }) => {
  await run(page, HELIUM);
  await expect(textbox(page, "Walkers")).toHaveCount(0);
  await unfold(page, "Sampling");
  await page.getByRole("radio", { name: "Metropolis" }).check();
  await enter(page, "Step δ", "1.5");
  expect((await finished(page, { sampler: "metropolis", step: "1.5" })).step).toBe(1.5);
});

test("a bad link gets its message, and the form keeps the good keys", async ({ page }) => {
  const faults = {
    "n=57": /n=57.*1 to 56/,
    "omega=-1": /omega=-1.*0\.01 to 10/,
    "alpha=abc": /alpha=abc.*number/,
    "omgea=1": /omgea.*omega/,
    "walkers=1e12": /walkers=1e12.*1 to/,
  };
  for (const [fault, message] of Object.entries(faults)) {
    await page.goto(`?beta=0.77&steps=500&${fault}`);
    await expectState(page, "error");
    await expect(page.getByRole("alert")).toContainText(message);
    await expect(textbox(page, "Jastrow range")).toHaveValue("0.77");
    expect(page.url()).toContain(fault);
  }
  await expect(textbox(page, "Walkers")).toHaveAttribute("aria-invalid", "true");
  await button(page, "Run with the good settings").click();
  await finished(page, { beta: "0.77", steps: "500" });
});

test("a bad value typed into the form can be corrected there", async ({ page }) => {
  await run(page, DOT);
  await enter(page, "Trap frequency", "50");
  await expect(page.getByRole("alert")).toContainText("omega=50");
  await enter(page, "Trap frequency", "5");
  await finished(page, { omega: "5", steps: "1000" });
});

test("a key without effect is pointed out", async ({ page }) => {
  await run(page, `jastrow=none&beta=0.4&${BRIEF}`);
  await expect(page.getByText(/beta=0.4 has no effect/)).toHaveCount(1);
});

test("markup in an address stays text", async ({ page }) => {
  const markup = encodeURIComponent(MARKUP);
  for (const address of [
    `?alpha=${markup}`,
    `?${markup}=1`,
    `?scan=alpha:${markup}`,
    `?#/compare?run=n%3D${markup}`,
  ]) {
    await page.goto(address);
    await expect(page.getByRole("alert")).toContainText("<img");
    await expectNoMarkup(page);
  }
});

test("an unknown view says so, and leads back", async ({ page }) => {
  await page.goto(`?${DOT}#/nowhere`);
  await expectState(page, "error");
  await page.getByRole("link", { name: "Go to the laboratory" }).click();
  await finished(page, { steps: "1000" });
});

for (const width of [360, 1280]) {
  test(`at ${width} px the controls and charts stay put during a run`, async ({ page }) => {
    await page.setViewportSize({ width, height: 800 });
    await page.addInitScript(() => {
      window.layouts = new Set();
      const watch = () => {
        const boxes = [...document.querySelectorAll("h1, .transport, .plot")].map((element) => {
          const { x, y, width, height } = element.getBoundingClientRect();
          return [x, y, width, height].map(Math.round);
        });
        if (boxes.length > 0) window.layouts.add(boxes.join(" "));
        requestAnimationFrame(watch);
      };
      watch();
    });
    await run(page, "system=helium&walkers=64&steps=20000");
    expect(await page.evaluate(() => [...window.layouts])).toHaveLength(1);
  });
}
