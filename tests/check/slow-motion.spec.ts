import { BRIEF, button, expect, finished, HELIUM, run, test, unfold } from "../page/support.ts";
import { nativeResult } from "../support/native.ts";
import { expectState, pauseAtOnce } from "../support/runs.ts";

const DMC = `system=helium&jastrow=none&method=dmc&${BRIEF}`;

const stage = (page) => page.locator(".slow-stages [aria-current]");
const places = (page) =>
  page.locator(".particle:not(.ghost)").evaluateAll((all) => all.map((it) => it.style.transform));

test("each move shown by keyboard follows the Metropolis rule", async ({ page }) => {
  await run(page, HELIUM);
  await unfold(page, "Slow motion");
  await page.getByLabel("Step size").last().selectOption("3");
  await button(page, "Step").focus();
  const step = async (title) => {
    await page.keyboard.press("Enter");
    await expect(stage(page)).toContainText(title);
    return stage(page).innerText();
  };
  const verdicts = new Set();
  for (let move = 0; move < 20; move++) {
    await expect(stage(page)).toContainText(`Particle ${(move % 2) + 1} drifts`);
    const before = await places(page);
    const product = Number(/= (\S+)$/.exec(await step("Weigh"))[1]);
    const [, random, probability, verdict] = /(\S+) [<≥] (\S+): (\w+)/.exec(await step("Decide"));
    expect(Number(probability)).toBeCloseTo(Math.min(1, product), 2);
    expect(verdict).toBe(Number(random) < Number(probability) ? "accepted" : "rejected");
    expect(`${await places(page)}` !== `${before}`).toBe(verdict === "accepted");
    verdicts.add(verdict);
    if (move % 2 === 1) await step("Measure");
    await step("Propose");
  }
  expect(verdicts.size).toBe(2);
});

test("watching a run changes no bit of it", async ({ page }) => {
  const link = "system=dot&n=6&walkers=64&warmup=200&steps=10000";
  await pauseAtOnce(page);
  await page.goto(`?${link}`);
  await expectState(page, "paused");
  await unfold(page, "Slow motion");
  await page.getByLabel("Playing speed").selectOption("fast");
  await button(page, "Play").click();
  await expect(page.locator(".slow-tally")).toContainText(/of \d{2,} moves/);
  await button(page, "Resume").click();
  expect((await finished(page)).fingerprint).toBe(nativeResult(link).fingerprint);
});

test("DMC shows births and deaths, which account for the population", async ({ page }) => {
  await run(page, DMC);
  await unfold(page, "Slow motion");
  const tally = async () => {
    const text = await page.locator(".slow-tally").innerText();
    return /Walkers: (\d+), births: (\d+), deaths: (\d+)/.exec(text).slice(1).map(Number);
  };
  const [start, bornBefore, deadBefore] = await tally();
  await expect
    .poll(
      async () => {
        await button(page, "Next birth or death").click();
        return Math.min(...(await tally()));
      },
      { intervals: [0] },
    )
    .toBeGreaterThan(2);
  const [walkers, births, deaths] = await tally();
  expect(walkers).toBe(start + births - bornBefore - (deaths - deadBefore));
  await expect(page.locator(".slow-tree .cross")).toHaveCount(deaths);
});

test("nothing plays unasked, and nothing glides under reduced motion", async ({ page }) => {
  await run(page, HELIUM);
  await unfold(page, "Slow motion");
  await expect(button(page, "Play")).toBeVisible();
  const particle = page.locator(".particle:not(.ghost)").first();
  await expect(particle).toHaveCSS("transition-duration", "0.3s");
  await page.emulateMedia({ reducedMotion: "reduce" });
  await expect(particle).toHaveCSS("transition-duration", "0s");
  await expect(page.locator(".slow-tally")).toContainText("Press Step");
});
