import { expectAccessible } from "../support/accessibility.ts";
import { nativeResult } from "../support/native.ts";
import { BRIEF, button, DOT, enter, expect, expectState, finished, run, test } from "./support.ts";

const walkers = (page) => page.getByRole("img", { name: /^Walkers/ });
const picture = (canvas) => canvas.evaluate((element) => element.toDataURL());
const handle = (page, number) =>
  page.getByRole("button", { name: new RegExp(`^\\w+ ${number}\\b.*arrow keys`) });

async function expectMoving(canvas) {
  await canvas.scrollIntoViewIfNeeded();
  const first = await picture(canvas);
  await expect.poll(() => picture(canvas)).not.toBe(first);
}

async function expectStill(canvas) {
  const first = await picture(canvas);
  await canvas.page().waitForTimeout(300);
  expect(await picture(canvas)).toBe(first);
}

async function centreOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

/** The RGBA of the landscape at a place in the window. */
function colourAt(page, [x, y]) {
  return page.locator("[data-chart=drag] canvas").evaluate(
    (canvas, [x, y]) => {
      const { left, top, width } = canvas.getBoundingClientRect();
      const scale = canvas.width / width;
      return [
        ...canvas.getContext("2d").getImageData((x - left) * scale, (y - top) * scale, 1, 1).data,
      ];
    },
    [x, y],
  );
}

const isInk = ([r, g, b, alpha]) => Math.max(r, g, b) < 90 && alpha > 150;

async function drag(page, from, to) {
  await page.mouse.move(...(await centreOf(from)));
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 3 });
  await page.mouse.up();
}

/** Opens the view, and gives a way from shares of its width and height to a place in the window. */
async function openDrag(page) {
  await page.getByRole("button", { name: /^Drag a/ }).click();
  await expect(handle(page, 1)).toBeVisible();
  const canvas = page.locator("[data-chart=drag] canvas");
  await canvas.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await canvas.boundingBox();
  return (across, down) => [x + across * width, y + down * height];
}

async function localEnergy(page) {
  const text = await page.getByTestId("spot").innerText();
  return Number(/local energy (\S+)/.exec(text)[1].replace("−", "-"));
}

test("the first screen has moving walkers, which change no result", async ({ page }) => {
  const link = "n=6&walkers=64&steps=6000";
  await page.goto(`?${link}`);
  await expect(walkers(page)).toBeInViewport({ ratio: 0.9 });
  await expectMoving(walkers(page));
  expect((await finished(page)).fingerprint).toBe(nativeResult(link).fingerprint);

  await button(page, "Hold the walkers still").click();
  await expectStill(walkers(page));
  await button(page, "Slow motion").click();
  await expect(button(page, "Whole move")).toBeInViewport();
});

test("with reduced motion they wait to be asked", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await run(page, DOT);
  await expectStill(walkers(page));
  await button(page, "Let the walkers move").click();
  await expectMoving(walkers(page));
});

test("in DMC walkers are born and die, and a path wriggles", async ({ page }) => {
  await run(page, `system=hydrogen&kappa=0.7&method=dmc&dt=0.05&${BRIEF}`);
  await walkers(page).scrollIntoViewIfNeeded();
  await expect(page.locator("[data-chart=walkers] figcaption")).toContainText(
    /[1-9]\d* births?, [1-9]\d* death/,
  );
  await run(page, `system=oscillator&${BRIEF}`);
  await expectMoving(walkers(page));
  await expect(page.getByRole("button", { name: /^Drag a/ })).toHaveCount(0);
});

test("the node follows an equal spin, and an opposite one digs a hole", async ({ page }) => {
  await run(page, `n=6&${BRIEF}`);
  const at = await openDrag(page);
  // The first three electrons have spin up.
  const places = [
    at(0.5, 0.9),
    at(0.3, 0.2),
    at(0.3, 0.8),
    at(0.62, 0.5),
    at(0.1, 0.3),
    at(0.1, 0.7),
  ];
  for (const [index, place] of places.entries()) await drag(page, handle(page, index + 1), place);
  for (const place of [places[1], places[2], at(0.3, 0.5)]) {
    await expect.poll(async () => isInk(await colourAt(page, place))).toBe(true);
  }
  expect(isInk(await colourAt(page, places[3]))).toBe(false);
  const [left, right] = [await colourAt(page, at(0.22, 0.5)), await colourAt(page, at(0.5, 0.4))];
  expect(left[1] > left[0]).not.toBe(right[1] > right[0]);

  await button(page, "ψ²").click();
  await expect(page.getByRole("img", { name: /^ψ²/ })).toBeVisible();
  // But for the hole, ln ψ² curves downwards along this column, as the well's Gaussian does.
  const shade = async (place) => (await colourAt(page, place))[3];
  const overItsSides = async () =>
    (await shade(places[3])) /
    Math.sqrt((await shade(at(0.62, 0.42))) * (await shade(at(0.62, 0.58))));
  await expect.poll(overItsSides).toBeLessThan(0.8);
  // Not in line with the other two of its spin, where their determinant is zero.
  await drag(page, handle(page, 4), at(0.18, 0.5));
  await expect.poll(overItsSides).toBeGreaterThan(1.1);
  await expectAccessible(page);
});

test("of two electrons that overlap, the pointer takes the nearer", async ({ page }) => {
  await run(page, DOT);
  const at = await openDrag(page);
  const [[x, y], goal] = [at(0.5, 0.5), at(0.8, 0.3)];
  await drag(page, handle(page, 1), [x, y]);
  await drag(page, handle(page, 2), [x + 8, y]);
  await drag(page, handle(page, 2), goal);
  expect((await centreOf(handle(page, 1)))[0]).toBeCloseTo(x, 0);
  expect((await centreOf(handle(page, 2)))[0]).toBeCloseTo(goal[0], 0);
  await expect(handle(page, 2)).toBeFocused();
});

test("the local energy blows up at a missed cusp, and the keys move an electron", async ({
  page,
}) => {
  await run(page, `system=hydrogen&kappa=0.8&${BRIEF}`);
  const at = await openDrag(page);
  await button(page, "Local energy").click();
  const [x, y] = at(0.5, 0.5);
  await drag(page, handle(page, 1), [x + 31, y]);
  // E_L = −κ²/2 + (κ − 1)/r, so (E_L + 0.32) r is constant.
  const far = (await localEnergy(page)) + 0.32;
  for (let press = 0; press < 3; press++) await handle(page, 1).press("ArrowLeft");
  await expect.poll(async () => ((await localEnergy(page)) + 0.32) / far).toBeGreaterThan(15);

  // The electron stays where it is while the parameter changes.
  await enter(page, "Orbital exponent", "1");
  await finished(page, { kappa: "1" });
  await expect.poll(() => localEnergy(page)).toBe(-0.5);
});

test("a typed system on a line can be dragged too", async ({ page }) => {
  await run(page, `system=custom&potential=x^2/2&psi=exp(-a*x^2)&a=0.25&${BRIEF}`);
  const at = await openDrag(page);
  await drag(page, handle(page, 1), at(0.5, 0.5));
  // E_L = a + (1/2 − 2a²) x²
  await expect.poll(() => localEnergy(page)).toBeCloseTo(0.25, 2);
});

test.describe("on a phone", () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 360, height: 740 } });

  test("the walkers come first, and a finger drags without scrolling", async ({ page }) => {
    await page.goto(`?${DOT}`);
    await expectState(page, "done");
    // The frame, since it may clip a fraction of a pixel off its canvas.
    await expect(page.locator(".stage", { has: walkers(page) })).toBeInViewport({ ratio: 1 });
    const at = await openDrag(page);
    const device = await page.context().newCDPSession(page);
    const touch = (type, place) =>
      device.send("Input.dispatchTouchEvent", {
        type,
        touchPoints: place ? [{ x: place[0], y: place[1] }] : [],
      });
    const goal = at(0.8, 0.1);
    await touch("touchStart", await centreOf(handle(page, 1)));
    for (const place of [at(0.5, 0.9), goal]) await touch("touchMove", place);
    await touch("touchEnd");
    await expect
      .poll(async () =>
        Math.hypot(...(await centreOf(handle(page, 1))).map((it, axis) => it - goal[axis])),
      )
      .toBeLessThan(2);
    expect(await page.evaluate(() => scrollY)).toBe(0);
    await expectAccessible(page);
  });
});

test("the walkers move before the measurement has begun", async ({ page }) => {
  for (const early of ["optimize=sr&iterations=2000", "jastrow=flex&optimize=none&steps=1e8"]) {
    await page.goto(`?n=12&${early}`);
    await expectMoving(walkers(page));
    expect(await page.evaluate(() => window.qmc.result.samples)).toBe(0);
  }
});
