/** Small texts that the browser keeps. Where it will not, they last until the page closes. */

/** `sessionStorage` is one tab's own, and outlasts a reload. */
type Area = "localStorage" | "sessionStorage";

export function readText(key: string, area: Area = "localStorage"): string | undefined {
  try {
    return window[area].getItem(key) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Without a text, it removes the key. Returns false if the storage is blocked or full. */
export function keepText(
  key: string,
  text: string | undefined,
  area: Area = "localStorage",
): boolean {
  try {
    if (text === undefined) window[area].removeItem(key);
    else window[area].setItem(key, text);
    return true;
  } catch {
    return false;
  }
}

/** Whether `readText` finds nothing because the browser will not let it look. */
export function isStorageBlocked(): boolean {
  try {
    localStorage.key(0);
    return false;
  } catch {
    return true;
  }
}

let hasAsked = false;

/**
 * Asks the browser not to clear the site's storage when it wants room. Firefox passes the question
 * on, so it waits for the reader's first action, and stays off the first screen.
 */
export function askToKeepStorage(): void {
  const ask = () => navigator.storage?.persist?.().catch(() => {});
  if (hasAsked) return;
  hasAsked = true;
  if (navigator.userActivation?.hasBeenActive) ask();
  else addEventListener("click", ask, { once: true });
}
