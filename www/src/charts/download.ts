import { systemOf } from "../lab/form.ts";
import { tagOf } from "../ui/tag.ts";

const TYPES: Record<string, string> = {
  csv: "text/csv",
  json: "application/json",
  pdf: "application/pdf",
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

/**
 * Such as `qmc-h2-3f09a1c27be4-trace.svg`, so that the files of different runs can share a folder.
 * A finished result's link holds its fingerprint, and a comparison's several links.
 */
export function fileName(link: string, subject: string, extension: string): string {
  const fingerprint = /&check=(\w+)/.exec(link)?.[1];
  const run = [link.includes(" ") ? "comparison" : systemOf(link), fingerprint ?? tagOf(link, 6)];
  const parts = ["qmc", ...(link ? run : []), subject].filter(Boolean);
  return `${parts.join("-").replace(/[^\w-]/g, "-")}.${extension}`;
}
