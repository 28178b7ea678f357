/** Retakes docs/screenshot.png from the site in dist/. */
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { chromiumOptions } from "./browsers.ts";
import { isolatedSite, listen } from "./server.ts";
import { ROOT } from "./shell.ts";

const LINK = "system=dot&n=6";

const { server, url } = await listen(isolatedSite(join(ROOT, "dist")));
const options = chromiumOptions();
// Subpixel text has coloured fringes on any screen but the one it was drawn for.
const browser = await chromium.launch({
  ...options,
  args: [...options.args, "--disable-lcd-text"],
});
try {
  const page = await browser.newPage({
    viewport: { width: 1360, height: 770 },
    serviceWorkers: "block",
  });
  await page.goto(`${url}?${LINK}`);
  await page.waitForSelector("html[data-state=done]", { timeout: 300_000 });
  // The charts are drawn in the frames after the last snapshot.
  await page.waitForTimeout(1000);
  await page.screenshot({ path: join(ROOT, "docs/screenshot.png") });
} finally {
  await browser.close();
  server.close();
}
