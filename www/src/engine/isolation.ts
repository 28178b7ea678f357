/** Registers the service worker, and reloads at most once, before any run, to come under it. */

/** After this long the page goes on as it is, and the service worker serves the next visit. */
const PATIENCE_MS = 15_000;

/** Resolves once it is certain that the page will not reload itself. */
export const isolationSettled: Promise<void> = Promise.race([
  needsReload().catch(() => false),
  new Promise<false>((resolve) => setTimeout(resolve, PATIENCE_MS, false)),
]).then((reload) => (reload ? new Promise(() => location.reload()) : undefined));

async function needsReload(): Promise<boolean> {
  if (import.meta.env.MODE !== "production") return false;
  const workers = navigator.serviceWorker;
  const register = () => workers.register("./service-worker.js");
  // A frame is isolated only if the page around it is, so a reload would gain nothing.
  const framed = window.parent !== window;

  if (workers.controller) {
    const registration = await workers.getRegistration();
    // Asks the host for a new deployment; it installs in the background.
    register().catch(() => {});
    return !framed && !!registration?.waiting && takesOver(registration.waiting);
  }
  if (crossOriginIsolated || framed || wasReloaded()) {
    register().catch(() => {});
    return false;
  }
  const { active, waiting, installing } = await register();
  return activates(active ?? waiting ?? installing);
}

/** Rules out a loop of reloads without relying on storage, which may be blocked. */
function wasReloaded(): boolean {
  const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  return navigation?.type === "reload";
}

async function takesOver(waiting: ServiceWorker): Promise<boolean> {
  const { port1, port2 } = new MessageChannel();
  waiting.postMessage("take over", [port2]);
  const agreed = await new Promise((resolve) => {
    port1.onmessage = ({ data }) => resolve(data);
  });
  return agreed === true && activates(waiting);
}

function activates(worker: ServiceWorker | null): Promise<boolean> {
  return new Promise((resolve) => {
    const check = () => {
      if (!worker || worker.state === "redundant") resolve(false);
      else if (worker.state === "activated") resolve(true);
    };
    worker?.addEventListener("statechange", check);
    check();
  });
}
