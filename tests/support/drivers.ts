/** Chromium, Firefox and WebKit behind one small interface: `open`, `evaluate` and `close`. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect } from "@playwright/test";
import puppeteer from "puppeteer-core";
import {
  chromiumOptions,
  FIREFOX_PREFERENCES,
  findFirefox,
  findWebKitDriver,
} from "../../scripts/browsers.ts";
import { listen } from "../../scripts/server.ts";

/** Unlike Playwright, Puppeteer lets a tab really go to the background. */
export function launchChromium(options = {}) {
  const { executablePath, args } = chromiumOptions();
  const sandbox = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
  return puppeteer.launch({ executablePath, args: [...args, ...sandbox], timeout: 0, ...options });
}

async function driveWithPuppeteer(browser) {
  const page = await browser.newPage();
  return {
    open: (url) => page.goto(url, { waitUntil: "domcontentloaded" }),
    evaluate: (expression) => page.evaluate(expression),
    close: () => browser.close(),
  };
}

async function driveWebKit() {
  const screen = spawn("Xvfb", ["-displayfd", "1", "-nolisten", "tcp"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const [display] = await once(screen.stdout, "data");
  const { server, url } = await listen(() => {});
  await once(server.close(), "close");
  const driver = spawn(findWebKitDriver(), ["--host=127.0.0.1", `--port=${new URL(url).port}`], {
    env: { ...process.env, DISPLAY: `:${Number(display)}` },
    stdio: "ignore",
  });
  const end = () => {
    driver.kill();
    screen.kill();
  };
  const call = async (method, path, body?) => {
    const response = await fetch(url + path, { method, body: body && JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebDriver ${path}: ${value.error} ${value.message}`);
    return value;
  };
  try {
    await expect(() => call("GET", "status")).toPass({ timeout: 60_000 });
    const capabilities = { alwaysMatch: { timeouts: { script: 120_000 } } };
    const session = `session/${(await call("POST", "session", { capabilities })).sessionId}`;
    return {
      open: (url) => call("POST", `${session}/url`, { url }),
      evaluate: (expression) =>
        call("POST", `${session}/execute/sync`, { script: `return ${expression}`, args: [] }),
      close: () => call("DELETE", session).finally(end),
    };
  } catch (error) {
    end();
    throw error;
  }
}

export const DRIVERS = {
  Chromium: async () => driveWithPuppeteer(await launchChromium()),
  Firefox: async () =>
    driveWithPuppeteer(
      await puppeteer.launch({
        browser: "firefox",
        executablePath: findFirefox(),
        extraPrefsFirefox: FIREFOX_PREFERENCES,
        timeout: 0,
      }),
    ),
  WebKit: driveWebKit,
};
