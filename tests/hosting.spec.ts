import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import { buildServiceWorker } from "../scripts/vite/service-worker.ts";
import { DIST, test } from "./support/host.ts";
import { nativeResult } from "./support/native.ts";
import {
  ENDLESS,
  expectNativeResult,
  expectState,
  pretendCores,
  resultOf,
  SHORT,
} from "./support/runs.ts";

test.use({ serviceWorkers: "allow" });
test.beforeEach(({ context }) => pretendCores(context, 2));

function countLoads(page) {
  const loads = { count: 0 };
  page.on("request", (request) => {
    if (request.isNavigationRequest()) loads.count++;
  });
  return loads;
}

async function expectLessonsToOpen(page) {
  await page.evaluate(() => {
    location.hash = "#/lessons";
  });
  await page.locator('a[href*="#/lessons/"]').first().click();
  await expect(page.getByRole("heading", { level: 1, name: /variational/i })).toBeVisible();
}

test("a plain host gains threads with one reload, and then works offline", async ({
  page,
  serve,
}) => {
  const host = await serve({ path: "/qmc-lab/" });
  const loads = countLoads(page);
  await page.goto(`${host.url}?${SHORT}`);
  expect((await expectNativeResult(page, SHORT)).threads).toBe(2);
  expect(loads.count).toBe(2);

  host.close();
  const other = "system=helium&walkers=16&steps=200";
  await page.goto(`${host.url}index.html?${other}`);
  expect((await expectNativeResult(page, other)).threads).toBe(2);
  expect(loads.count).toBe(3);
  const typed = "system=custom&potential=x^4&walkers=64&steps=200";
  await page.goto(`${host.url}?${typed}`);
  expect((await expectNativeResult(page, typed)).threads).toBe(2);
  await expectLessonsToOpen(page);
});

test("a host that sends the headers causes no reload", async ({ page, serve }) => {
  const host = await serve({ isolated: true });
  const loads = countLoads(page);
  await page.goto(`${host.url}?${SHORT}`);
  expect((await expectNativeResult(page, SHORT)).threads).toBe(2);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  expect(loads.count).toBe(1);
});

/** A second build, in which the page says "second" and no asset has its old name. */
async function secondDeployment(folder) {
  cpSync(DIST, folder, { recursive: true });
  const assets = readdirSync(join(folder, "assets"));
  const files = ["index.html", ...assets.map((name) => `assets/new-${name}`)];
  for (const name of assets) {
    renameSync(join(folder, "assets", name), join(folder, "assets", `new-${name}`));
  }
  for (const file of files.filter((file) => /\.(html|js|css)$/.test(file))) {
    let text = readFileSync(join(folder, file), "utf8");
    for (const name of assets) text = text.replaceAll(name, `new-${name}`);
    writeFileSync(join(folder, file), text.replace("<html ", "<html data-second "));
  }
  await buildServiceWorker(folder, files);
  return folder;
}

const isSecond = (page) => page.evaluate(() => "second" in document.documentElement.dataset);

/** Has the browser look for a new deployment, and returns how its installation ended. */
const update = (page) =>
  page.evaluate(async () => {
    const registration = await (await navigator.serviceWorker.ready).update();
    const worker = registration.installing ?? registration.waiting;
    while (worker.state === "installing") await new Promise((wake) => setTimeout(wake, 50));
    return worker.state;
  });

test("a new deployment never interrupts a run or mixes files", async ({ context, page, serve }) => {
  const host = await serve({ path: "/qmc-lab/" });
  await page.goto(`${host.url}?${ENDLESS}`);
  await expectState(page, "running");
  const loads = countLoads(page);
  host.folder = await secondDeployment(test.info().outputPath("second"));

  await test.step("half uploaded, it is refused", async () => {
    host.fault = (request, response) =>
      /\.wasm$/.test(request.url) && response.writeHead(200).end("cut off");
    expect(await update(page)).toBe("redundant");
    host.fault = () => false;
  });
  await test.step("whole, it waits, and a second tab gets the old files too", async () => {
    expect(await update(page)).toBe("installed");
    const tab = await context.newPage();
    await tab.goto(`${host.url}?${SHORT}`);
    await expectNativeResult(tab, SHORT);
    await expectLessonsToOpen(tab);
    expect(await isSecond(tab)).toBe(false);
    await tab.close();
  });
  await test.step("the run has gone on", async () => {
    const { moves } = await resultOf(page);
    await page.waitForFunction((moves) => window.qmc.result.moves > moves, moves);
    expect(loads.count).toBe(0);
  });
  await test.step("it takes over when the only tab is opened anew", async () => {
    await page.goto(`${host.url}?${SHORT}`);
    expect((await expectNativeResult(page, SHORT)).threads).toBe(2);
    expect(await isSecond(page)).toBe(true);
    expect(loads.count).toBeLessThanOrEqual(2);
    await expectLessonsToOpen(page);
    expect(await page.evaluate(() => caches.keys())).toHaveLength(1);
  });
});

const emptyCaches = (page) =>
  page.evaluate(async () => Promise.all((await caches.keys()).map((name) => caches.delete(name))));
const holdsThePage = (page) =>
  page.evaluate(async () => !!(await caches.match("index.html", { ignoreSearch: true })));

test("after the browser has emptied its cache, a new deployment loads", async ({ page, serve }) => {
  const host = await serve({ path: "/qmc-lab/" });
  await page.goto(`${host.url}?${SHORT}`);
  await expectNativeResult(page, SHORT);
  await emptyCaches(page);
  await page.goto("about:blank");
  host.folder = await secondDeployment(test.info().outputPath("second"));

  await page.goto(`${host.url}?${SHORT}`);
  expect((await expectNativeResult(page, SHORT)).threads).toBe(2);
  expect(await isSecond(page)).toBe(true);
  await expectLessonsToOpen(page);
});

test("after the browser has emptied its cache, one visit makes the site work offline again", async ({
  page,
  serve,
}) => {
  const host = await serve();
  await page.goto(`${host.url}?${SHORT}`);
  await expectNativeResult(page, SHORT);
  await emptyCaches(page);
  await page.reload();
  await expect.poll(() => holdsThePage(page)).toBe(true);

  host.close();
  await page.reload();
  expect((await expectNativeResult(page, SHORT)).threads).toBe(2);
  await expectLessonsToOpen(page);
});

/** Changes the line ends of every file that git takes for text: those without a zero byte. */
function setLineEnds(folder, end) {
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    const text = entry.isFile() ? readFileSync(path, "latin1") : "\0";
    if (!text.includes("\0")) writeFileSync(path, text.replace(/\r?\n/g, end), "latin1");
  }
}

for (const [change, built, served] of [
  ["adds", "\n", "\r\n"],
  ["removes", "\r\n", "\n"],
]) {
  test(`a site works whole after git ${change} carriage returns`, async ({ page, serve }) => {
    const folder = test.info().outputPath("site");
    cpSync(DIST, folder, { recursive: true });
    if (built === "\r\n") {
      setLineEnds(folder, built);
      const assets = readdirSync(join(folder, "assets")).map((name) => `assets/${name}`);
      await buildServiceWorker(folder, ["index.html", ...assets]);
    }
    setLineEnds(folder, served);

    const host = await serve({ folder });
    await page.goto(`${host.url}qmc-lab.html?${SHORT}`);
    await expectNativeResult(page, SHORT);
    await page.goto(`${host.url}?${SHORT}`);
    expect((await expectNativeResult(page, SHORT)).threads).toBe(2);
  });
}

test("the single file runs from a disk by itself", async ({ context, page }) => {
  const copy = test.info().outputPath("from a mail.html");
  cpSync(join(DIST, "qmc-lab.html"), copy);
  const requests = [];
  context.on("request", (request) => requests.push(request.url()));
  await page.goto(`${pathToFileURL(copy)}?${SHORT}`);
  expect((await expectNativeResult(page, SHORT)).threads).toBe(1);
  const scan = "system=hydrogen&walkers=8&steps=200&scan=kappa:0.8,1.2";
  const result = await page.evaluate((link) => window.qmc.run(link), scan);
  expect(result.fingerprint).toBe(nativeResult(scan).fingerprint);
  await expectLessonsToOpen(page);
  expect(requests.filter((url) => !/^(data|blob):/.test(url))).toHaveLength(1);
});

for (const file of ["index.html", "qmc-lab.html"]) {
  test(`${file} asks no other origin, and its policy forbids it`, async ({
    context,
    page,
    serve,
  }) => {
    const [host, foreign] = [await serve({ isolated: true }), await serve({ isolated: true })];
    const origins = new Set();
    context.on("request", (request) => origins.add(new URL(request.url()).origin));
    await page.addInitScript(() => {
      window.violations = [];
      addEventListener("securitypolicyviolation", (e) => violations.push(e.effectiveDirective));
    });
    await page.goto(`${host.url}${file}?${SHORT}`);
    await expectNativeResult(page, SHORT);
    await expectLessonsToOpen(page);
    origins.delete("null");
    expect([...origins]).toEqual([new URL(host.url).origin]);
    expect(await page.evaluate(() => violations)).toEqual([]);

    await page.evaluate(async (url) => {
      const script = (properties) => Object.assign(document.createElement("script"), properties);
      document.head.append(script({ src: `${url}service-worker.js` }), script({ text: "ran = 1" }));
      await fetch(url).catch(() => {});
    }, foreign.url);
    await expect
      .poll(() => page.evaluate(() => [...new Set(violations)].sort()))
      .toEqual(["connect-src", "script-src-elem"]);
    expect(await page.evaluate(() => window.ran)).toBeUndefined();
    expect(foreign.requests).toEqual([]);
  });
}
