/** Controls as a hand uses them, and what becomes of an optimum. */
import {
  BRIEF,
  button,
  DOT,
  enter,
  expect,
  expectEstimate,
  expectState,
  finished,
  keyOf,
  readEstimate,
  run,
  test,
  textbox,
  unfold,
} from "./support.ts";

/** A real press lasts long enough for the page to be laid out anew. */
const press = (control) => control.click({ delay: 150 });

test("a typed value and a click on Run start one run, which goes on", async ({ page }) => {
  await run(page, DOT);
  await unfold(page, "Sampling");
  await textbox(page, "Steps").fill("1e8");
  await press(button(page, "Run"));
  await page.waitForFunction(
    () => qmc.result?.link.includes("steps=100000000") && qmc.result.seconds > 0.5,
  );
  await expectState(page, "running");
  await press(button(page, "Pause"));
  await expectState(page, "paused");
});

test("a click after a typed value is not lost, and acts on that value", async ({ page }) => {
  await run(page, `${DOT}&iterations=2&optimize=sr`);
  await button(page, "Optimise").click();
  await finished(page, { optimize: "none" });
  await textbox(page, "Electrons").fill("12");
  await press(button(page, "Optimise"));
  await expect.poll(() => [keyOf(page, "n"), keyOf(page, "optimize")]).toEqual(["12", "sr"]);

  await textbox(page, "Electrons").fill("2");
  await press(page.getByRole("radio", { name: "DMC" }));
  await expect.poll(() => [keyOf(page, "n"), keyOf(page, "method")]).toEqual(["2", "dmc"]);
});

async function adopt(page, link) {
  await run(page, `${link}&optimize=sr&iterations=5&${BRIEF}`);
  await button(page, "Adopt the optimum").click();
  return (await finished(page, { optimize: "none" })).parameters;
}

const CHANGES = {
  N: [(page) => enter(page, "Electrons", "6"), { n: "6" }],
  ω: [(page) => enter(page, "Trap frequency", "0.1"), { omega: "0.1" }],
  "the Jastrow factor": [
    (page) => page.getByRole("radio", { name: "None" }).check(),
    { jastrow: "none" },
  ],
};

for (const [name, [change, keys]] of Object.entries(CHANGES)) {
  test(`adopted parameters are short, and give way when ${name} changes`, async ({ page }) => {
    const adopted = await adopt(page, "n=2");
    expect(String(adopted.alpha).length).toBeLessThanOrEqual(7);
    await button(page, "New seed").click();
    await expect.poll(() => keyOf(page, "seed")).not.toBe("1");
    await page.reload();
    expect((await finished(page)).parameters).toEqual(adopted);

    await change(page);
    const { parameters } = await finished(page, keys);
    expect(parameters).toEqual(
      (await run(page, `${new URLSearchParams(keys)}&${BRIEF}`)).parameters,
    );
  });
}

test("a typed parameter stays, and a typed system's optimum is found again", async ({ page }) => {
  await adopt(page, "n=2");
  await enter(page, "Orbital scale", "0.9");
  await enter(page, "Trap frequency", "0.5");
  await finished(page, { omega: "0.5", alpha: "0.9" });

  await adopt(page, "system=custom&potential=k*x^2/2&k=1&psi=exp(-a*x^2)&a=0.6");
  await enter(page, "Constant k", "4");
  expect((await finished(page, { k: "4", optimize: "sr" })).parameters.a).toBeCloseTo(1, 2);
});

test("a scan prints its fitted minimum, and calls no end a minimum", async ({ page }) => {
  const length = "walkers=64&warmup=300&steps=5000";
  const { minimum } = await run(page, `system=helium&jastrow=none&scan=kappa:1.4:2:7&${length}`);
  await expect(page.locator(".headline")).toContainText("fitted minimum");
  await expectEstimate(page.getByTestId("energy"), minimum.energy);
  const kappa = readEstimate(await page.locator(".headline .parameters").innerText());
  expect(Math.abs(kappa.mean - 27 / 16)).toBeLessThan(4 * kappa.error);
  expect(kappa.error).toBeLessThan(0.03);
  await button(page, "Adopt the minimum").click();
  expect((await finished(page, { scan: null })).parameters.kappa).toBeCloseTo(kappa.mean, 2);

  await run(page, `system=hydrogen&scan=kappa:0.5:0.9:5&${length}`);
  await expect(page.locator(".measured")).toContainText(/scan’s end.*No minimum/s);
});
