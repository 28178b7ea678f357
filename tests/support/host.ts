import { join } from "node:path";
import { test as base } from "@playwright/test";
import sirv from "sirv";
import { isolatedSite, listen } from "../../scripts/server.ts";
import { ROOT } from "../../scripts/shell.ts";

export const DIST = join(ROOT, "dist");

/**
 * A static host on loopback that, unless `isolated`, sends no special headers.
 * A test may change `folder`, and set `fault` to answer requests in the host's place.
 */
export async function startHost({ path = "/", isolated = false, folder = DIST } = {}) {
  const host = { folder, fault: (_request, _response) => false, requests: [] };
  const { server, url } = await listen((request, response) => {
    host.requests.push(request.url);
    if (host.fault(request, response)) return;
    if (!request.url.startsWith(path)) return void response.writeHead(404).end();
    request.url = request.url.slice(path.length - 1);
    (isolated ? isolatedSite(host.folder) : sirv(host.folder, { dev: true }))(request, response);
  });
  const close = () => {
    server.close();
    server.closeAllConnections();
  };
  return Object.assign(host, { url: new URL(path, url).href, close });
}

/** Has the host answer with a page at this path. */
export function answerWith(host, path, html) {
  host.fault = (request, response) =>
    request.url.split("?")[0] === path &&
    response.setHeader("Content-Type", "text/html; charset=utf-8").end(html);
}

/** Adds the fixture `serve(options)`, whose hosts end with the test. */
export const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads the dependencies from the pattern.
  serve: async ({}, use) => {
    const hosts = [];
    await use(async (options) => {
      hosts.push(await startHost(options));
      return hosts.at(-1);
    });
    for (const host of hosts) host.close();
  },
});
