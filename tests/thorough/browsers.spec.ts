import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import { DRIVERS } from "../support/drivers.ts";
import { answerWith, DIST, test } from "../support/host.ts";
import { nativeResult } from "../support/native.ts";
import { SHORT } from "../support/runs.ts";

const LINKS = {
  VMC: "system=bosons&n=10&a=0.0043&gamma=2.82843&walkers=30&warmup=100&steps=200",
  optimisation: "system=dot&n=6&alpha=0.8&optimize=sr&iterations=5&walkers=30&steps=200",
  DMC: "system=helium&method=dmc&dt=0.03&walkers=100&warmup=100&steps=300",
  PIMC: "system=oscillator&dim=2&omega_y=3&tau=10&slices=50&walkers=10&warmup=100&steps=200",
  "an open shell, by DMC": "n=13&spin=2.5&method=dmc&walkers=40&warmup=20&steps=40",
  backflow: "n=5&jastrow=backflow&iterations=2&walkers=30&warmup=50&steps=100",
  "a data file": "system=lih&R=2.7&walkers=30&warmup=50&steps=100",
  "typed lithium, optimised":
    "system=custom&n=3&dim=3&potential=sum(i<j,1/r_ij)-sum(i,3/r_i)&psi=det(up,s,t)*det(down,s)*exp(sum(i<j,r_ij/(2+b*r_ij)))&define=s=exp(-a*r);t=(1-r)*exp(-r)&a=2.8&b=1&optimize=sr&iterations=3&walkers=40&steps=200",
  "typed DMC, with every function":
    "system=custom&potential=abs(x)^1.7+sin(x)*atan(x)+ln(2+cos(x))+tan(tanh(x))&psi=sqrt(2+sinh(x)/cosh(x))*exp(-max(x^2,min(x^4,0)))&method=dmc&walkers=100&warmup=100&steps=300",
  "typed lobes": "system=custom&psi=exp(-(x-9)^2)+exp(-(x+9)^2)/2&walkers=40&steps=200",
  "typed PIMC":
    "system=custom&dim=2&potential=(x-50)^4+y^2&method=pimc&walkers=10&warmup=20&steps=20",
};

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
        for (const [method, link] of Object.entries(LINKS)) {
          const result = await browser.evaluate(
            `qmc.run("${link}", { threads: ${threads} }).then((r) => [r.fingerprint, r.threads])`,
          );
          expect(result, method).toEqual([nativeResult(link).fingerprint, canShare ? threads : 1]);
        }
      }
      await expectSandboxedFrameToRun(browser, await serve(), await serve());
      await expectPageToRun(browser, pathToFileURL(join(DIST, "qmc-lab.html")));
    } finally {
      await browser.close();
    }
  });
}
