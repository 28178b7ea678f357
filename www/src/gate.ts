/**
 * Speaks where the page's own script cannot: in a browser too old to read it, in a frame that may
 * not fetch it, and when it is missing. The build writes this into the page as a classic script.
 */
declare const OLDEST_BROWSERS: string;

const pageScript = document.querySelector("script[type=module][src]");

if (!isRecentBrowser()) {
  turnAway(
    `This browser is too old for QMC Lab. Please use ${OLDEST_BROWSERS}, or a later version.`,
  );
} else if (pageScript && window.origin === "null" && location.protocol !== "file:") {
  // A sandbox without `allow-same-origin` makes the site's own files foreign to it. The single
  // file needs no others. The mark tells it to give out the site's links, and not its own.
  document.documentElement.dataset.turnedAway = "";
  location.replace(`qmc-lab.html${location.search}${location.hash || "#for-site"}`);
} else if (pageScript) {
  pageScript.addEventListener("error", reportMissingScript);
}

/** Each feature came with the oldest version that works: of Chrome, Firefox and Safari in turn. */
function isRecentBrowser(): boolean {
  try {
    const mixesColours = CSS.supports("color", "color-mix(in srgb, red, blue)");
    return mixesColours && "toSorted" in Array.prototype && canCompile("(?<=look behind)");
  } catch {
    return false;
  }
}

/** As text, since a literal that a browser cannot read would stop this whole script. */
function canCompile(pattern: string): boolean {
  return new RegExp(pattern).source === pattern;
}

function reportMissingScript(): void {
  turnAway(
    location.protocol === "file:"
      ? "This page needs a web server. From a disk, open qmc-lab.html, which lies beside it."
      : "QMC Lab could not load its script. Reload the page; if that does not help, the " +
          "site's files are incomplete.",
  );
}

function turnAway(reason: string): void {
  document.documentElement.dataset.turnedAway = "";
  document.documentElement.dataset.state = "error";
  const splash = document.getElementById("splash");
  if (!splash) return;
  splash.setAttribute("role", "alert");
  splash.textContent = reason;
}
