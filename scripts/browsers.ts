/** Where the browsers are, for the tests and the benchmark. */
import { findProgram } from "./shell.ts";

export const findChromium = () =>
  process.env.CHROMIUM ?? findProgram("chromium", "chromium-browser", "google-chrome");
export const findFirefox = () => process.env.FIREFOX ?? findProgram("firefox-esr", "firefox");
export const findWebKitDriver = () => findProgram("WebKitWebDriver");

/** Keeps Firefox from calling its maker's services. */
export const FIREFOX_PREFERENCES = {
  "network.dns.disabled": true,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.trr.mode": 5,
  "dom.push.connection.enabled": false,
};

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

/** The headless shell if it is there: the whole browser spends over a second on each window's toolbar. */
export function quickChromiumOptions() {
  const shell = process.env.CHROMIUM ?? findProgram("chromium-headless-shell");
  return { ...chromiumOptions(), executablePath: shell ?? findChromium() };
}
