/**
 * Serves one deployment, whole, from a cache and with the isolation headers.
 *
 * A new deployment installs only if every file matches its hash, and then waits until no page
 * of the old one is open.
 */
import { addPlugins, type PrecacheEntry, precacheAndRoute } from "workbox-precaching";
import { ISOLATION_HEADERS } from "./isolation-headers.ts";

declare const self: ServiceWorkerGlobalScope;
declare const SITE_FILES: PrecacheEntry[];

addPlugins([
  {
    async handlerWillRespond({ response }) {
      const headers = new Headers(response.headers);
      for (const [name, value] of Object.entries(ISOLATION_HEADERS)) headers.set(name, value);
      return new Response(response.body, { status: response.status, headers });
    },
  },
]);
// The query string is the link of a run: the page is the same for all.
precacheAndRoute(SITE_FILES, { ignoreURLParametersMatching: [/(?:)/] });

self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));

// A page that has just opened, and runs nothing yet, asks a waiting deployment to take over.
self.addEventListener("message", (event) => event.waitUntil(takeOverIfAlone(event.ports[0])));

async function takeOverIfAlone(asker: MessagePort | undefined): Promise<void> {
  const pages = await self.clients.matchAll({ type: "window", includeUncontrolled: true });
  const alone = pages.filter((page) => page.url.startsWith(self.registration.scope)).length === 1;
  asker?.postMessage(alone);
  if (alone) await self.skipWaiting();
}
