import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import { DRIVERS } from "../support/drivers.ts";
import { answerWith, DIST, test } from "../support/host.ts";
import { goldenRuns, nativeResult } from "../support/native.ts";
import { SHORT } from "../support/runs.ts";

async function expectPageToRun(browser, url) {
  await browser.open(`${url}?${SHORT}`);
  await expect(async () => {
    const [state, fingerprint] = await browser.evaluate(
      "[document.documentElement.dataset.state, window.qmc?.result?.fingerprint]",
    );
    expect([state, fingerprint]).toEqual(["done", nativeResult(SHORT).fingerprint]);
  }).toPass({ timeout: 90_000, intervals: [250] });
}

/** No driver can look into a frame without an origin, so the frame posts its result out. */
async function expectSandboxedFrameToRun(browser, host, course) {
  const reporter = `<script>setInterval(() => parent.postMessage(window.qmc?.result?.fingerprint, "*"), 200)</script>`;
  const file = readFileSync(join(DIST, "qmc-lab.html"), "utf8");
  // Ahead of the page's policy, which governs only what follows it.
  answerWith(host, "/qmc-lab.html", file.replace("<head>", `<head>${reporter}`));
  answerWith(
    course,
    "/course",
    `<script>onmessage = ({ data }) => { window.heard = data; };</script>
     <iframe sandbox="allow-scripts" src="${host.url}?${SHORT}&embed=1"></iframe>`,
  );
  await browser.open(`${course.url}course`);
  await expect.poll(() => browser.evaluate("window.heard")).toBe(nativeResult(SHORT).fingerprint);
}

for (const [name, launch] of Object.entries(DRIVERS)) {
  test(`${name} gives the native fingerprints, on a plain host, in a sandbox and from a disk`, async ({
    serve,
  }) => {
    const host = await serve({ path: "/qmc-lab/" });
    const browser = await launch();
    try {
      await expectPageToRun(browser, host.url);
      // WebKitGTK has no shared memory between workers.
      const canShare = await browser.evaluate("typeof SharedArrayBuffer !== 'undefined'");
      expect(canShare || name === "WebKit").toBe(true);
      for (const threads of [1, 2]) {
        for (const [fingerprint, link] of goldenRuns()) {
          const result = await browser.evaluate(
            `qmc.run("${link}", { threads: ${threads} }).then((r) => [r.fingerprint, r.threads])`,
          );
          expect(result, link).toEqual([fingerprint, canShare ? threads : 1]);
        }
      }
      await expectSandboxedFrameToRun(browser, await serve(), await serve());
      await expectPageToRun(browser, pathToFileURL(join(DIST, "qmc-lab.html")));
    } finally {
      await browser.close();
    }
  });
}
