/** How fast the page answers: at first, while it runs, to a pause and to a slider. */
import type { Browser, Page } from "@playwright/test";
import { median, printRow } from "./table.ts";

/**
 * The largest scan allowed. Its last row is slow, so that it is measured while nearly full and
 * still growing, on any machine.
 */
const LARGEST_SCAN = `system=helium&walkers=16&warmup=100&scan=steps:${[
  ...Array.from({ length: 49 }, (_, row) => 200 + row),
  1e6,
].join(",")}`;
const NEARLY_FULL = 2450;

const LINKS: Record<string, string> = {
  "dot-2": "steps=1e7",
  "dot-56": "system=dot&n=56&steps=1e5",
  "bosons-500": "system=bosons&n=500&a=0.0043&steps=1e5",
  "dmc-helium": "system=helium&method=dmc&steps=1e7",
  "scan-400": "system=helium&steps=500&scan=kappa:1.5:2:20&scan2=alpha:0.1:0.4:20",
  "map-2500": `${LARGEST_SCAN}&scan2=alpha:0.1:0.4:50`,
  "curves-2500": `${LARGEST_SCAN}&scan2=seed:1:50:50`,
  // Each point has defaults of its own, so this link takes the longest to read.
  "omegas-2500": "system=dot&steps=500&scan=omega:0.1:1:2500",
};
export const LATENCY_RUNS = Object.keys(LINKS);
const WATCH_MS = 3000;

export async function measureLatencies(
  browser: Browser,
  url: string,
  names: string[],
  rounds: number,
) {
  console.log(`\nMilliseconds, in a fresh profile: the median (and the worst) of ${rounds}`);
  printRow(["run", "first energy", "longest task", "pause", "slider"]);
  for (const name of names) {
    const link = LINKS[name] ?? "";
    const columns: number[][] = [];
    for (let round = 0; round < rounds; round++) {
      const page = await browser.newPage();
      await page.addInitScript(noteFirstEnergy);
      // The browser's own start of a profile is no part of the page's time.
      await page.waitForTimeout(1000);
      await page.goto(`${url}?${link}`);
      await page.waitForSelector("html[data-first-energy]");
      if (link.startsWith(LARGEST_SCAN)) await waitForPoints(page, NEARLY_FULL);
      const times = [await firstEnergy(page), await longestTask(page), ...(await reactions(page))];
      for (const [index, time] of times.entries())
        columns[index] = [...(columns[index] ?? []), time];
      await page.close();
    }
    const cell = (times: number[]) =>
      `${median(times).toFixed(0)} (${Math.max(...times).toFixed(0)})`;
    printRow([name, ...columns.map(cell)]);
  }
}

async function waitForPoints(page: Page, count: number): Promise<void> {
  const hasEnough = (count: number) => {
    const { result } = window.qmc;
    return !!result && "points" in result && result.points.length >= count;
  };
  await page.waitForFunction(hasEnough, count, { polling: 200, timeout: 0 });
}

function noteFirstEnergy(): void {
  const observer = new MutationObserver(() => {
    if (!/\d/.test(document.querySelector(".figure-value")?.textContent ?? "")) return;
    observer.disconnect();
    document.documentElement.dataset.firstEnergy = `${performance.now()}`;
  });
  observer.observe(document, { subtree: true, childList: true, characterData: true });
}

function firstEnergy(page: Page): Promise<number> {
  return page.evaluate(() => Number(document.documentElement.dataset.firstEnergy));
}

/** The longest wait between the ticks of a timer, which bounds every task from above. */
function longestTask(page: Page): Promise<number> {
  return page.evaluate(async (duration) => {
    let longest = 0;
    for (const end = performance.now() + duration; performance.now() < end; ) {
      const start = performance.now();
      await new Promise((tick) => setTimeout(tick));
      longest = Math.max(longest, performance.now() - start);
    }
    return longest;
  }, WATCH_MS);
}

/** From a click on Pause to the worker's last numbers, and from a slider to the new run's first. */
async function reactions(page: Page): Promise<number[]> {
  const pause = await page.evaluate(async () => {
    const button = document.querySelector<HTMLElement>(".transport button");
    const start = performance.now();
    button?.click();
    let [seen, at] = [window.qmc.result, performance.now()];
    while (performance.now() < at + 700) {
      await new Promise((tick) => setTimeout(tick));
      if (window.qmc.result !== seen) [seen, at] = [window.qmc.result, performance.now()];
    }
    button?.click();
    return at - start;
  });
  await page.waitForTimeout(200);
  const slider = await page.evaluate(async () => {
    const input = document.querySelector<HTMLInputElement>("input[type=range]:enabled");
    const before = window.qmc.result?.link;
    const start = performance.now();
    input?.stepDown();
    input?.dispatchEvent(new Event("input", { bubbles: true }));
    while ((window.qmc.result?.link ?? before) === before) {
      if (performance.now() > start + 10_000) throw new Error("The slider started no run.");
      await new Promise((tick) => setTimeout(tick));
    }
    return performance.now() - start;
  });
  return [pause, slider];
}
