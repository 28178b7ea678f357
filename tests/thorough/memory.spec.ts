import { expect, test } from "@playwright/test";
import { estimate, MEBIBYTE } from "../../scripts/memory/estimate.ts";
import { LARGEST, sampling } from "../../scripts/memory/runs.ts";
import { runSaveAndResume } from "../../scripts/memory/trial.ts";
import { THREAD_STACK_BYTES } from "../../www/src/engine/stack.ts";
import { expectNativeResult, expectState, MEDIUM, pauseAtOnce } from "../support/runs.ts";

/** Each with its threads, and the MiB that its checkpoint must hold. `npm run memory` has more. */
const TRIALS = [
  [sampling("n=20&walkers=90000"), 2, 35],
  [LARGEST["path, 400 slices"], 1, 60],
  [sampling("system=oscillator&ends=fixed&walkers=10000"), 16, 30],
  [LARGEST["path, 10,000 slices"], 64, 60],
  [LARGEST["DMC, hydrogen"], 64, 10],
  [LARGEST["scan of pair tables"], 64, 5],
];

for (const [run, threads, state] of TRIALS) {
  test(`${run.link} runs, saves and resumes on ${threads} threads`, async ({
    context,
    baseURL,
  }) => {
    const { peak, checkpoint, stack } = await runSaveAndResume(context, baseURL, run, { threads });
    const bound = await estimate(run.link, threads);
    expect(checkpoint).toBeGreaterThan(state * MEBIBYTE);
    expect(peak).toBeLessThanOrEqual(bound);
    expect(bound).toBeLessThan(Math.min(3 * peak, 240 * MEBIBYTE));
    expect(stack).toBeLessThan(THREAD_STACK_BYTES / 4);
  });
}

const notice = (page) => page.getByText("No checkpoint could be saved.");

async function expectToGoOn(page, cause) {
  await expectState(page, "paused");
  await expect(notice(page)).toContainText(cause);
  await page.getByRole("button", { name: "Resume", exact: true }).click();
  await expectNativeResult(page, MEDIUM);
  await expect(notice(page)).toHaveCount(0);
}

test("without memory for a checkpoint, the run goes on and says so", async ({ context, page }) => {
  const refuseLargeArrays = `Uint8Array = new Proxy(Uint8Array, {
    construct(type, given) {
      if (typeof given[0] === "number" && given[0] > 1000) throw new RangeError("out of memory");
      return new type(...given);
    },
  });`;
  await context.route(/run\.worker/, async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: refuseLargeArrays + (await response.text()) });
  });
  await pauseAtOnce(page);
  await page.goto(`?${MEDIUM}`);
  await expectToGoOn(page, "no memory");
});

test("with full storage, the run goes on and says so", async ({ baseURL, context, page }) => {
  const { origin } = new URL(baseURL);
  const devtools = await context.newCDPSession(page);
  await devtools.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: 5000 });
  await pauseAtOnce(page);
  await page.goto(`?${MEDIUM}`);
  await expectToGoOn(page, "storage is full");
});
