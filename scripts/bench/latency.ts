/** How fast the page answers: at first, while it runs, to a pause and to a slider. */
import type { Browser, Page } from "@playwright/test";
import { median, printRow } from "./table.ts";

const LINKS = {
  "default run": "steps=1e7",
  "dot-56": "system=dot&n=56&steps=1e5",
  "bosons-500": "system=bosons&n=500&a=0.0043&steps=1e5",
  "dmc-helium": "system=helium&method=dmc&steps=1e7",
  "scan-400": "system=helium&steps=500&scan=kappa:1.5:2:20&scan2=alpha:0.1:0.4:20",
};
const WATCH_MS = 3000;

export async function measureLatencies(browser: Browser, url: string, rounds: number) {
  console.log(`\nMilliseconds, in a fresh profile: the median (and the worst) of ${rounds}`);
  printRow(["run", "first energy", "longest task", "pause", "slider"]);
  for (const [name, link] of Object.entries(LINKS)) {
    const columns: number[][] = [];
    for (let round = 0; round < rounds; round++) {
      const page = await browser.newPage();
      await page.addInitScript(noteFirstEnergy);
      // The browser's own start of a profile is no part of the page's time.
      await page.waitForTimeout(1000);
      await page.goto(`${url}?${link}`);
      await page.waitForSelector("html[data-first-energy]");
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
