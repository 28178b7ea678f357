/** Where the browsers are, for the tests and the benchmark. */
import { findProgram } from "./shell.ts";

export const findChromium = () =>
  process.env.CHROMIUM ?? findProgram("chromium", "chromium-browser", "google-chrome");
export const findFirefox = () => process.env.FIREFOX ?? findProgram("firefox-esr", "firefox");
export const findWebKitDriver = () => findProgram("WebKitWebDriver");

export function chromiumOptions() {
  return {
    executablePath: findChromium(),
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--no-first-run",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
    ],
  };
}
