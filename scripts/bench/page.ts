/** Drives the built page in Chromium. */
import type { Page } from "@playwright/test";

export interface Timing {
  moves: number;
  seconds: number;
}

/** A run so short that the page is idle at once. */
const IDLE_LINK = "system=hydrogen&walkers=4&warmup=10&steps=10";

export async function openIdle(page: Page, url: string): Promise<void> {
  await page.goto(`${url}?${IDLE_LINK}`);
  await page.waitForSelector("html[data-state=done]");
}

/** The worker by itself: nothing is drawn, and only the time inside the module counts. */
export function timeWorker(page: Page, link: string, threads: number): Promise<Timing> {
  return page.evaluate(
    async ({ link, threads }) => {
      const result = await window.qmc.run(link, { threads });
      if (result.threads !== threads) throw new Error(`The run had ${result.threads} threads.`);
      return { moves: result.moves, seconds: result.seconds };
    },
    { link, threads },
  );
}

/** The live page on all cores, by the clock: from following the link to the final result. */
export async function timeLivePage(page: Page, link: string): Promise<Timing> {
  const follow = (link: string) =>
    page.evaluate(async (link) => {
      const before = window.qmc.result;
      const start = performance.now();
      const anchor = Object.assign(document.createElement("a"), { href: `?${link}` });
      document.body.appendChild(anchor).click();
      anchor.remove();
      await new Promise<void>((resolve, reject) => {
        const html = document.documentElement;
        const observer = new MutationObserver(() => {
          if (html.dataset.state === "error") reject(new Error(`The page refused ${link}`));
          if (!window.qmc.result?.finished || window.qmc.result === before) return;
          observer.disconnect();
          resolve();
        });
        observer.observe(html, { attributeFilter: ["data-state"] });
      });
      return { moves: window.qmc.result?.moves ?? 0, seconds: (performance.now() - start) / 1000 };
    }, link);
  // This also starts the pool anew, if a run on fewer threads has replaced it.
  await follow(`${IDLE_LINK}&seed=${Date.now()}`);
  return follow(link);
}
