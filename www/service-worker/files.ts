/** The files of a deployment, and the hash by which the build and the service worker know them. */

/** Each file's hash, by its path within the site. */
export type SiteFiles = Record<string, string>;

export const PAGE = "index.html";

const CARRIAGE_RETURN = 13;

/** Ignores the carriage returns in a text file: git on Windows adds and removes them. */
export async function hashOf(path: string, bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  const isText = /\.(html|js|css|svg)$/.test(path);
  const content = isText ? bytes.filter((byte) => byte !== CARRIAGE_RETURN) : bytes;
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", content));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
}
