import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import { launchChromium } from "./support/drivers.ts";
import { DIST, test } from "./support/host.ts";
import { nativeResult } from "./support/native.ts";
import {
  expectMessage,
  expectNativeResult,
  MEDIUM,
  pauseAtOnce,
  pretendCores,
  SHORT,
} from "./support/runs.ts";

let uncaught = [];
test.beforeEach(async ({ page }) => {
  uncaught = [];
  page.on("pageerror", (error) => uncaught.push(error.message));
  await pretendCores(page, 2);
});
test.afterEach(() => expect(uncaught).toEqual([]));

const expectWorkers = (page, count) => expect.poll(() => page.workers().length).toBe(count);

test.describe("one thread gives the right result when", () => {
  const SERVICE_WORKER_FAULTS = {
    "service workers do not exist": () => delete Navigator.prototype.serviceWorker,
    "service workers are forbidden": () => {
      navigator.serviceWorker.register = () =>
        Promise.reject(new DOMException("", "SecurityError"));
    },
    "the service worker never installs": () => {
      navigator.serviceWorker.register = () => new Promise(() => {});
    },
  };
  for (const [name, fault] of Object.entries(SERVICE_WORKER_FAULTS)) {
    test(name, async ({ page, serve }) => {
      await page.addInitScript(fault);
      await page.clock.install();
      await page.goto(`${(await serve()).url}?${SHORT}`);
      await page.getByTestId("system").waitFor();
      await page.clock.fastForward(15_000);
      expect((await expectNativeResult(page, SHORT)).threads).toBe(1);
    });
  }

  for (const fault of ["cannot be created", "has no script", "never answers"]) {
    test(`a thread of the pool ${fault}`, async ({ page }) => {
      await page.addInitScript((fault) => {
        let threads = 0;
        window.Worker = class extends Worker {
          constructor(url, options) {
            const faulty = options?.name === "qmc-pool" && ++threads === 2;
            if (faulty && fault === "cannot be created") throw new Error("too many workers");
            super(faulty && fault === "has no script" ? "missing.js" : url, options);
            if (faulty && fault === "never answers") this.postMessage = () => {};
          }
        };
      }, fault);
      await page.goto(`?${SHORT}`);
      expect((await expectNativeResult(page, SHORT)).threads).toBe(1);
      await expectWorkers(page, 1);
    });
  }
});

test("blocked storage costs only the checkpoints", async ({ page }) => {
  await page.addInitScript(() => {
    for (const name of ["indexedDB", "localStorage", "sessionStorage", "caches"]) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException("Access is denied.", "SecurityError");
        },
      });
    }
  });
  await pauseAtOnce(page);
  await page.goto(`?${MEDIUM}`);
  await page.getByRole("button", { name: "Resume", exact: true }).click();
  await expectNativeResult(page, MEDIUM);
});

test("a module served with the wrong type still runs", async ({ page }) => {
  await page.route("**/*.wasm", async (route) =>
    route.fulfill({ response: await route.fetch(), contentType: "text/plain" }),
  );
  await page.goto(`?${SHORT}`);
  await expectNativeResult(page, SHORT);
});

test.describe("the page says what is wrong when", () => {
  const FILE_FAULTS = [
    ["the module is missing", "**/*.wasm", { status: 404 }, /WebAssembly file.*404/],
    ["a page is served for the module", "**/*.wasm", { body: "<html>" }, /WebAssembly file/],
    ["the worker's script is missing", "**/run.worker*", { status: 404 }, /start its worker/],
  ];
  for (const [name, files, answer, message] of FILE_FAULTS) {
    test(name, async ({ page }) => {
      await page.route(files, (route) => route.fulfill(answer));
      await page.goto(`?${SHORT}`);
      await expectMessage(page, message);
      await expect(page.evaluate(() => window.qmc.run("n=2"))).rejects.toThrow(message);
    });
  }

  test("its script is missing", async ({ page }) => {
    await page.route("**/assets/index-*.js", (route) => route.fulfill({ status: 404 }));
    await page.goto(`?${SHORT}`);
    await expectMessage(page, /could not load its script/);
  });

  test("index.html is opened from a disk", async ({ page }) => {
    await page.goto(`${pathToFileURL(join(DIST, "index.html"))}`);
    await expectMessage(page, /From a disk, open qmc-lab\.html/);
  });

  const OLD_BROWSERS = {
    "Chrome 110": () => {
      CSS.supports = (_, value) => !value.includes("color-mix");
    },
    "Firefox 114": () => delete Array.prototype.toSorted,
    "Safari 16.3": () => {
      window.RegExp = new Proxy(RegExp, {
        construct(Original, [pattern, flags]) {
          if (`${pattern}`.startsWith("(?<=")) throw new SyntaxError("invalid group specifier");
          return new Original(pattern, flags);
        },
      });
    },
  };
  for (const [name, age] of Object.entries(OLD_BROWSERS)) {
    test(`the browser lacks what ${name} lacks`, async ({ page }) => {
      await page.addInitScript(age);
      for (const file of ["index.html", "qmc-lab.html"]) {
        await page.goto(`${file}?${SHORT}`);
        await page.waitForFunction(() => window.qmc);
        await expectMessage(page, /too old.*Chrome 111, Edge 111, Firefox 115 or Safari 16\.4/);
        expect(page.workers()).toEqual([]);
      }
    });
  }

  const BROWSER_FAULTS = {
    "the browser has no WebAssembly": () => delete window.WebAssembly,
    "its WebAssembly has no SIMD": () => {
      const V128 = 0x7b;
      WebAssembly.validate = (bytes) => !bytes.includes(V128);
    },
  };
  for (const [name, fault] of Object.entries(BROWSER_FAULTS)) {
    test(name, async ({ page }) => {
      await page.addInitScript(fault);
      await page.goto(`?${SHORT}`);
      await expectMessage(page, /needs WebAssembly with SIMD/);
    });
  }
});

test("a run goes on in a background tab", async ({ baseURL }) => {
  const browser = await launchChromium({
    ignoreDefaultArgs: [
      "--disable-background-timer-throttling",
      "--disable-backgrounding-occluded-windows",
      "--disable-renderer-backgrounding",
    ],
  });
  try {
    const tab = await browser.newPage();
    await (await browser.newPage()).bringToFront();
    await tab.goto(`${baseURL}?${MEDIUM}`);
    const look = () =>
      tab.evaluate(() => [document.visibilityState, window.qmc?.result?.fingerprint]);
    await expect.poll(look).toEqual(["hidden", nativeResult(MEDIUM).fingerprint]);
  } finally {
    await browser.close();
  }
});
