/**
 * Serves one deployment, whole, from a cache and with the isolation headers.
 *
 * A new deployment installs only if every file matches its hash, and then waits until no page
 * of the old one is open.
 */
import { dropOlderCopies, fromCopy, storeCopy } from "./copy.ts";
import { PAGE } from "./files.ts";
import { ISOLATION_HEADERS } from "./isolation-headers.ts";
import { LESSONS, lessonFile, storeLessons } from "./lessons.ts";

declare const self: ServiceWorkerGlobalScope;

self.addEventListener("install", (event) => event.waitUntil(storeCopy()));
self.addEventListener("activate", (event) => {
  event.waitUntil(Promise.all([self.clients.claim(), dropOlderCopies()]));
  // Not waited for, since every request would wait too.
  storeLessons().catch(() => {});
});

self.addEventListener("fetch", (event) => {
  // The query string is the link of a run: the page is the same for all.
  const [address = ""] = event.request.url.split(/[?#]/);
  const { scope } = self.registration;
  if (event.request.method !== "GET" || !address.startsWith(scope)) return;
  const path = address.slice(scope.length) || PAGE;
  // Assets that this deployment does not know need the headers too: they are the next one's.
  if (path === PAGE || path.startsWith("assets/")) event.respondWith(serve(path, event));
  else if (path.startsWith(LESSONS)) event.respondWith(lessonFile(path));
  if (path === PAGE) event.waitUntil(storeLessons().catch(() => {}));
});

/** Without its copy, the site is whatever the host has now, be it a newer deployment. */
async function serve(path: string, event: FetchEvent): Promise<Response> {
  const copy = await fromCopy(path);
  if (copy) return isolated(copy);
  if (path !== PAGE) return isolated(await fetch(event.request));
  event.waitUntil(storeCopy().catch(() => {}));
  return isolated(await fetch(event.request, { cache: "no-cache" }));
}

function isolated(response: Response): Response {
  // A redirect, such as to a host's login page, can be neither read nor changed.
  if (response.status === 0) return response;
  const headers = new Headers(response.headers);
  for (const [name, value] of Object.entries(ISOLATION_HEADERS)) headers.set(name, value);
  return new Response(response.body, { status: response.status, headers });
}

// A page that has just opened, and runs nothing yet, asks a waiting deployment to take over.
self.addEventListener("message", (event) => event.waitUntil(takeOverIfAlone(event.ports[0])));

async function takeOverIfAlone(asker: MessagePort | undefined): Promise<void> {
  const pages = await self.clients.matchAll({ type: "window", includeUncontrolled: true });
  const alone = pages.filter((page) => page.url.startsWith(self.registration.scope)).length === 1;
  asker?.postMessage(alone);
  if (alone) await self.skipWaiting();
}
