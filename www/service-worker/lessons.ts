/** A teacher's lessons change without a new deployment. They come from the host, or else as last seen. */

declare const self: ServiceWorkerGlobalScope;

export const LESSONS = "lessons/";

/** It outlasts deployments. */
const CACHE = `qmc-lab-lessons ${self.registration.scope}`;
/** A poor connection must not hold back a copy for long. */
const PATIENCE_MS = 4000;

export async function lessonFile(path: string): Promise<Response> {
  const copy = await caches.match(path, { cacheName: CACHE }).catch(() => undefined);
  const fresh = refreshed(path);
  if (!copy) return fresh;
  const late = new Promise<Response>((resolve) => setTimeout(resolve, PATIENCE_MS, copy));
  return Promise.race([
    fresh.then(
      (it) => (it.status >= 500 ? copy : it),
      () => copy,
    ),
    late,
  ]);
}

/** Stores all that the site lists, with their pictures, so that one visit is enough. */
export async function storeLessons(): Promise<void> {
  const textOf = async (name: string) => {
    const response = await refreshed(LESSONS + name);
    return response.ok ? response.text() : "";
  };
  const names = (await textOf("index.txt")).match(/^[ \t]*[a-z0-9-]+\.md(?=\s*$)/gm) ?? [];
  for (const name of names) {
    const pictures = (await textOf(name.trim())).matchAll(/!\[[^\]]*\]\((\w[\w./-]*)/g);
    for (const [, picture] of pictures) await refreshed(LESSONS + picture);
  }
}

async function refreshed(path: string): Promise<Response> {
  const response = await fetch(path, { cache: "no-cache" });
  try {
    // Some hosts answer with their front page, where they have no such file.
    const isThere = response.ok && !response.headers.get("Content-Type")?.includes("html");
    if (isThere) await (await caches.open(CACHE)).put(path, response.clone());
    else if (response.status < 500 && (await caches.has(CACHE)))
      await (await caches.open(CACHE)).delete(path);
  } catch {
    // A browser may lock its caches at any time.
  }
  return response;
}
