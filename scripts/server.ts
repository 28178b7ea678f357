import { once } from "node:events";
import { createServer, type RequestListener, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import sirv from "sirv";
import { ISOLATION_HEADERS } from "../www/service-worker/isolation-headers.ts";

/** Serves the files in `folder` with the headers that threads need. */
export function isolatedSite(folder: string): RequestListener {
  const files = sirv(folder, { dev: true, etag: true });
  return (request, response) => {
    response.setHeaders(new Map(Object.entries(ISOLATION_HEADERS)));
    files(request, response);
  };
}

/** Listens on loopback only. Port 0 takes any that is free. */
export async function listen(
  handler: RequestListener,
  port = 0,
): Promise<{ server: Server; url: string }> {
  const server = createServer(handler).listen(port, "127.0.0.1");
  await once(server, "listening");
  return { server, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/` };
}
