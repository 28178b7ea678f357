const TYPES: Record<string, string> = {
  csv: "text/csv",
  json: "application/json",
  svg: "image/svg+xml",
  tex: "application/x-tex",
};

/** Safari reads the blob only once the user has confirmed the download. */
const KEEP_MS = 60_000;

/** Saves a file on the user's machine. */
export function download(name: string, content: string | Blob): void {
  const type = TYPES[name.split(".").pop() ?? ""];
  const url = URL.createObjectURL(type ? new Blob([content], { type }) : new Blob([content]));
  Object.assign(document.createElement("a"), { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), KEEP_MS);
}
