/** Takes a large run through a checkpoint in the built page, as a user would. */
import { type BrowserContext, expect, type Page } from "@playwright/test";
import { THREAD_STACK_BYTES } from "../../www/src/engine/stack.ts";
import type { LargeRun, Seen } from "./runs.ts";

export interface Trial {
  /** The size that the workers' memory grew to. It never shrinks, so that is its peak. */
  peak: number;
  checkpoint: number;
  /** The deepest that the stack of a thread of the pool went; 0 without a pool. */
  stack: number;
}

interface Saved {
  progress: number;
  bytes: number;
}

/** A progress bar rounds its value. */
const ROUNDING = 1 - 1e-9;

/** On a busy machine 64 threads start so slowly that the page would give up on them. */
const PATIENT_TIMERS = `{
  const plain = setTimeout;
  self.setTimeout = (action, delay) => plain(action, delay >= 5000 ? 100 * delay : delay);
}`;

/** Goes before the workers' script, since nothing else can reach a lone worker's memory. */
const EXPOSE_MEMORY = `WebAssembly.Memory = class extends WebAssembly.Memory {
  constructor(limits) { super(limits); self.memory = this; }
};`;

/**
 * Runs until it is full, pauses, reloads and resumes. A reload starts the link afresh; with
 * `crowded`, that run fills the heap before the saved one takes its place.
 */
export async function runSaveAndResume(
  context: BrowserContext,
  url: string,
  run: LargeRun,
  { threads, crowded = false }: { threads: number; crowded?: boolean },
): Promise<Trial> {
  await context.addInitScript((value) => {
    Object.defineProperty(navigator, "hardwareConcurrency", { value });
  }, threads);
  await context.addInitScript(PATIENT_TIMERS);
  await context.route(/run\.worker/, async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: EXPOSE_MEMORY + (await response.text()) });
  });
  const page = await context.newPage();
  await page.goto(`${url}?${run.link}`);
  await until(page, run.isFull);
  await expect(page.getByTestId("threads")).toContainText(`${threads} thread`);
  const saved = await pauseAndSave(page);
  const first = await inspect(page, threads);

  // The fresh run must not overtake the saved one, or the page would withdraw its offer.
  await stored(page, "favour");
  await page.reload();
  if (crowded) await until(page, run.isFull);
  await page.getByRole("button", { name: "Resume saved run" }).click();
  await stored(page, "remove");
  const stale = await page.evaluateHandle(() => window.qmc.result);
  await page.waitForFunction((stale) => window.qmc.result !== stale, stale, { timeout: 0 });
  const resumed = await look(page);
  expect(resumed.progress).toBeGreaterThanOrEqual(saved.progress * ROUNDING);
  await expect(page.getByTestId("threads")).toContainText(`${threads} thread`);
  await pauseAndSave(page);
  const second = await inspect(page, threads);
  await page.close();
  return {
    peak: Math.max(first.peak, second.peak),
    checkpoint: saved.bytes,
    stack: Math.max(first.stack, second.stack),
  };
}

async function until(page: Page, condition: (seen: Seen) => boolean): Promise<void> {
  await page.waitForSelector("html:not([data-state=loading]) progress", { timeout: 0 });
  for (;;) {
    const seen = await look(page);
    if (condition(seen)) return;
    await page.waitForTimeout(50);
  }
}

function look(page: Page): Promise<Seen> {
  return page.evaluate(() => {
    const { state } = document.documentElement.dataset;
    if (state === "error" || state === "done") {
      throw new Error(document.querySelector("[role=alert]")?.textContent ?? "The run has ended.");
    }
    const result = window.qmc?.result;
    return {
      progress: document.querySelector("progress")?.value ?? 0,
      population: (result && "dmc" in result && result.dmc?.population.value.at(-1)) || 0,
      points: result && "points" in result ? result.points.length : 0,
    };
  });
}

/** A pause takes a checkpoint, of the state that the page then shows. */
async function pauseAndSave(page: Page): Promise<Saved> {
  await page.getByRole("button", { name: "Pause" }).click();
  for (;;) {
    // The worker answers in order, so it has dealt with the pause once it has done this.
    await page.workers()[0]?.evaluate(() => new Promise((resolve) => setTimeout(resolve)));
    const [{ progress }, saved] = [await look(page), await stored(page)];
    if (saved && saved.progress >= progress * ROUNDING) return saved;
    await page.waitForTimeout(500);
  }
}

/** The one checkpoint in storage, which can then be passed off as nearly finished, or removed. */
function stored(page: Page, change?: "favour" | "remove"): Promise<Saved | undefined> {
  return page.evaluate(async (change) => {
    const name = "qmc-lab-checkpoints";
    if (!(await indexedDB.databases()).some((database) => database.name === name)) return;
    const opening = indexedDB.open(name);
    await new Promise((resolve) => opening.addEventListener("success", resolve));
    const transaction = opening.result.transaction("runs", "readwrite");
    const store = transaction.objectStore("runs");
    const reading = store.getAll();
    await new Promise((resolve) => reading.addEventListener("success", resolve));
    const [run] = reading.result;
    if (change === "favour") store.put({ ...run, progress: 0.999 });
    if (change === "remove") store.clear();
    await new Promise((resolve) => transaction.addEventListener("complete", resolve));
    opening.result.close();
    return run && { progress: run.progress, bytes: run.bytes.length };
  }, change);
}

async function inspect(page: Page, threads: number): Promise<{ peak: number; stack: number }> {
  const [worker] = page.workers();
  if (!worker) throw new Error("The page has no worker.");
  const stacks = { count: threads > 1 ? threads : 0, size: THREAD_STACK_BYTES };
  return worker.evaluate(({ count, size }) => {
    const { buffer } = (self as unknown as { memory: WebAssembly.Memory }).memory;
    // The stacks are the heap's first blocks, and what they never used is still a stretch of zeros.
    const words = new Uint32Array(buffer).subarray(0, (2 ** 21 + count * size) / 4);
    const stretches: number[] = [];
    let zeros = 0;
    for (let index = 0; index < words.length; index++) {
      // The allocator leaves a mark near the end of a page where the heap once ended.
      const isUsed = words[index] !== 0 && (4 * index) % 2 ** 16 < 2 ** 16 - 64;
      if (isUsed && zeros > 0 && zeros <= size) stretches.push(zeros);
      zeros = isUsed ? 0 : zeros + 4;
    }
    const leastSpare = stretches.sort((a, b) => b - a)[count - 1] ?? 0;
    return { peak: buffer.byteLength, stack: count > 0 ? size - leastSpare : 0 };
  }, stacks);
}
