/**
 * The second file of the WebAssembly module, with the code for formulas, backflow, checks and
 * exports. A first visit does not wait for it. Each thread attaches it to its own instance when
 * that first calls into it.
 */
import { messageOf } from "./message.ts";

type Exports = WebAssembly.ModuleImports;

let address = "";
let isAttached = false;

/** A worker learns this from the page, so that the single file holds the code only once. */
export function locateDeferred(url: string): void {
  address = url;
}

/** Attaches it ahead of need, without holding up the thread. */
export async function attachDeferredSoon(eager: Exports): Promise<void> {
  const bytes = await (await fetch(address)).arrayBuffer();
  await WebAssembly.instantiate(bytes, { eager });
  isAttached = true;
}

/** The module calls this in the middle of a computation, so it cannot wait for a promise. */
export function attachDeferred(eager: Exports): void {
  if (isAttached) return;
  try {
    new WebAssembly.Instance(new WebAssembly.Module(readNow(address)), { eager });
    isAttached = true;
  } catch (cause) {
    throw new Error(
      `QMC Lab could not load its second WebAssembly file (${messageOf(cause)}). ` +
        "Reload the page.",
    );
  }
}

function readNow(url: string): Uint8Array<ArrayBuffer> {
  const text = url.startsWith("data:") ? atob(url.slice(url.indexOf(",") + 1)) : downloadNow(url);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

/** A request that blocks can give only text. In this encoding each character ends in one byte. */
function downloadNow(url: string): string {
  const request = new XMLHttpRequest();
  request.open("GET", url, false);
  request.overrideMimeType("text/plain; charset=x-user-defined");
  request.send();
  if (request.status !== 200) throw new Error(`the server answered ${request.status}`);
  return request.responseText;
}
