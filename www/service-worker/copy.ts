/** The offline copy of this deployment. */
import { hashOf, PAGE, type SiteFiles } from "./files.ts";

declare const self: ServiceWorkerGlobalScope;
declare const SITE_FILES: SiteFiles;
declare const DEPLOYMENT: string;

/** Several sites may share one origin, and so its caches. */
const PREFIX = `qmc-lab ${self.registration.scope} `;
const CACHE = PREFIX + DEPLOYMENT;
const RELEASE_1_CACHE = `workbox-precache-v2-${self.registration.scope}`;

/** Fails, and stores nothing, unless the host has every file of this deployment. */
export async function storeCopy(): Promise<void> {
  // The page goes last, so that it is never found without the files that it needs.
  const paths = [...Object.keys(SITE_FILES).filter((path) => path !== PAGE), PAGE];
  const files = await Promise.all(paths.map(async (path) => [path, await download(path)] as const));
  const cache = await caches.open(CACHE);
  for (const [path, response] of files) await cache.put(path, response);
}

/** A browser may empty or lock its caches at any time. */
export function fromCopy(path: string): Promise<Response | undefined> {
  return caches.match(path, { cacheName: CACHE }).catch(() => undefined);
}

export async function dropOlderCopies(): Promise<void> {
  for (const name of await caches.keys()) {
    const isOurs = name.startsWith(PREFIX) || name === RELEASE_1_CACHE;
    if (isOurs && name !== CACHE) await caches.delete(name);
  }
}

/** Takes a file from the browser's own cache if it is sound there, and else from the host. */
async function download(path: string): Promise<Response> {
  for (const cache of ["default", "reload"] as const) {
    const response = await fetch(path, { cache });
    const bytes = new Uint8Array(await response.arrayBuffer());
    if ((await hashOf(path, bytes)) === SITE_FILES[path]) {
      return new Response(bytes, { headers: response.headers });
    }
  }
  throw new Error(`${path} is not the file that was built.`);
}
