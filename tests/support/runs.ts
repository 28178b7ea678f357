import { expect } from "@playwright/test";
import { nativeResult } from "./native.ts";

/** Over in a moment. The last pack of walkers is not full. */
export const SHORT = "system=dot&n=6&walkers=61&warmup=100&steps=300&seed=7";
/** Many slices long on any machine. */
export const MEDIUM = "system=dot&n=6&walkers=128&warmup=200&steps=10000&seed=8";
/** Outlasts every test. */
export const ENDLESS = "system=dot&n=6&walkers=128&warmup=200&steps=1e8";

export const resultOf = (page) => page.evaluate(() => window.qmc.result);

export function expectState(page, state) {
  return expect(page.locator("html")).toHaveAttribute("data-state", state);
}

/** Waits for the page's run to end, and returns its result, which must be the command line's. */
export async function expectNativeResult(page, link) {
  await expectState(page, "done");
  const result = await resultOf(page);
  expect(result.fingerprint).toMatch(/^[0-9a-f]{12}$/);
  expect(result.fingerprint).toBe(nativeResult(link).fingerprint);
  return result;
}

export async function expectMessage(page, text) {
  await expectState(page, "error");
  await expect(page.getByText(text).first()).toBeVisible();
}

/** Makes the page see this many cores, whatever the machine has. */
export function pretendCores(pageOrContext, cores) {
  return pageOrContext.addInitScript((value) => {
    Object.defineProperty(navigator, "hardwareConcurrency", { value });
  }, cores);
}

/** Runs in the page: pauses the next run at its first numbers. */
export function pauseNextRun() {
  const observer = new MutationObserver(() => {
    if (document.documentElement?.dataset.state !== "running") return;
    observer.disconnect();
    document.querySelector(".transport button").click();
  });
  observer.observe(document, { subtree: true, attributeFilter: ["data-state"] });
}

/** Pauses the next page's run before a fast machine can finish it. */
export const pauseAtOnce = (page) => page.addInitScript(pauseNextRun);

/** Records in `window.spy` the page's workers, what passes between them, and the modules' memories. */
export function spyOnWorkers(page) {
  return page.addInitScript(() => {
    const spy = { workers: [], requests: [], replies: [], memories: new Set() };
    window.spy = spy;
    window.Worker = class extends Worker {
      constructor(url, options) {
        super(url, options);
        spy.workers.push(Object.assign(this, { name: options?.name }));
        this.addEventListener("message", ({ data }) => spy.replies.push(data.type));
      }
      postMessage(message) {
        if (message.memory) spy.memories.add(message.memory);
        if (message.memory) spy.bytesAtJoin ??= message.memory.buffer.byteLength;
        if (message.checkpoint) spy.requests.push("resume");
        super.postMessage(message);
      }
    };
    WebAssembly.Memory = class extends WebAssembly.Memory {
      constructor(limits) {
        super(limits);
        spy.memories.add(this);
      }
    };
  });
}
