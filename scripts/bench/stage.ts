/** What watching the walkers costs a run, and how fast a dragged electron is redrawn. */
import type { Browser, Page } from "@playwright/test";
import { openIdle, timeLivePage } from "./page.ts";
import { type Contender, compareSpeeds, type Effort } from "./speed.ts";
import { median, printRow } from "./table.ts";
import { linkOfLength, type Workload } from "./workloads.ts";

const DRAGGED = ["n=6", "n=20", "n=6&jastrow=backflow&optimize=none", "system=neon"];
const QUANTITIES = ["ψ", "Local energy"];
const DRAG_MS = 1500;

/** One page runs each workload with its walkers held still, and with them moving. */
export async function measureWatching(
  browser: Browser,
  url: string,
  workloads: Workload[],
  effort: Effort,
): Promise<void> {
  const page = await browser.newPage({ serviceWorkers: "block" });
  await openIdle(page, url);
  const contender = (name: string, reducedMotion: "reduce" | "no-preference"): Contender => ({
    name,
    async time(workload, sweeps) {
      await page.emulateMedia({ reducedMotion });
      return timeLivePage(page, linkOfLength(workload, sweeps));
    },
  });
  await compareSpeeds(
    workloads,
    [contender("still", "reduce"), contender("moving", "no-preference")],
    effort,
  );
  await page.close();
}

/** While the run goes on, on all cores. */
export async function measureDragging(
  browser: Browser,
  url: string,
  rounds: number,
): Promise<void> {
  console.log(`\nFrames a second while an electron is dragged, medians of ${rounds}`);
  printRow(["link", ...QUANTITIES]);
  for (const link of DRAGGED) {
    const page = await browser.newPage({ serviceWorkers: "block" });
    await page.goto(`${url}?${link}&steps=1e8`);
    await page.getByRole("button", { name: "Drag an electron" }).click();
    const cells = [];
    for (const name of QUANTITIES) {
      await page.getByRole("button", { name, exact: true }).click();
      const rates = [];
      for (let round = 0; round < rounds; round++) rates.push(await framesPerSecond(page));
      cells.push(median(rates).toFixed(0));
    }
    printRow([link.slice(0, 20), ...cells]);
    await page.close();
  }
}

/** In each frame the second electron moves, which changes the whole picture of the first. */
function framesPerSecond(page: Page): Promise<number> {
  return page.evaluate(async (duration) => {
    const electron = document.querySelectorAll(".handle")[1];
    const start = performance.now();
    let frames = 0;
    for (; performance.now() < start + duration; frames++) {
      const key = frames % 10 < 5 ? "ArrowLeft" : "ArrowRight";
      electron?.dispatchEvent(new KeyboardEvent("keydown", { key }));
      await new Promise(requestAnimationFrame);
    }
    return (1000 * frames) / (performance.now() - start);
  }, DRAG_MS);
}
