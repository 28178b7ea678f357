import { createStore, useStore } from "../ui/store.ts";

/** An address is `?<link>#/<view>/<rest>` or `?<link>#/<view>?<rest>`. */
export interface Route {
  /** The query as it was opened, without `?`: it may be short, invalid, or carry a claim. */
  link: string;
  /** `lab` when the hash names no view. */
  view: string;
  rest: string;
  /** Whether this is a return, which shows the link's earlier result if there is one. */
  recalls?: boolean;
}

/** Where to go. Without `link` the current one is kept; without `hash` the view is the lab. */
export interface Target {
  link?: string;
  hash?: string;
}

/** The parts of the page that its header names. */
export type Section = "lab" | "lessons" | "check" | "compare";

interface Place {
  /** As it was opened, and as the address bar showed it. */
  link: string;
  canonical: string;
  hash: string;
}

/** Browsers drop or refuse history writes that come as fast as a slider moves. */
const WRITE_INTERVAL_MS = 350;

/** Whether this is the single file, in a frame that the gate sent here from the site's own page. */
const standsIn = location.hash === "#for-site";

const route = createStore(readAddress());
/** The link in the address bar: the canonical form of `route.link`, once that is known. */
let shownLink = location.search.slice(1);
let shownHash = location.hash;
let pendingWrite: number | undefined;

/** Where each section was left, from the longest ago to the latest. */
const places = new Map<Section, Place>();

export function useRoute(): Route {
  return useStore(route);
}

export function currentHash(): string {
  return shownHash;
}

export function href({ link = shownLink, hash = "" }: Target): string {
  return `?${link}${hash}`;
}

/** The link that shows just the run, for a frame in another page. */
export function embedded(link: string): string {
  return `${link}&embed=1`;
}

/** The whole URL, for use outside this page. */
export function absoluteUrl(target: Target): string {
  return urlOf(standsIn ? new URL(".", location.href).href : location.href, target);
}

function urlOf(page: string, { link = shownLink, hash = "" }: Target): string {
  const url = new URL(page);
  url.search = link;
  url.hash = hash;
  return url.href;
}

interface NavigateOptions {
  /** Whether it takes the place of the current entry in the browser's history. */
  replace?: boolean;
  /** The link for the address bar, if its canonical form is known already. */
  canonical?: string;
  /** As in a route. */
  recalls?: boolean;
}

export function navigate(target: Target, options: NavigateOptions = {}): void {
  const link = target.link ?? shownLink;
  const { replace = false, canonical = link, recalls } = options;
  const hash = target.hash === "#/lab" ? "" : (target.hash ?? "");
  if (!replace) flush();
  notePlace();
  const samePlace = canonical === shownLink && hash === shownHash;
  shownLink = canonical;
  shownHash = hash;
  route.set({ link, ...parseHash(hash), recalls });
  if (replace) pendingWrite ??= window.setTimeout(flush, WRITE_INTERVAL_MS);
  else write(samePlace ? "replaceState" : "pushState");
}

export function sectionOf(view: string): Section {
  return view === "lessons" || view === "check" || view === "compare" ? view : "lab";
}

/** Where the header leads: back to where a section was left or, from within it, to its start. */
export function placeOf(section: Section): Place {
  const [here, present] = [presentPlace(), sectionOf(route.get().view)];
  const start = section === "lab" ? "" : `#/${section}`;
  const left = places.get(section);
  if (section === present || section === "compare") return { ...here, hash: start };
  if (section === "lessons") return left ?? { ...here, hash: start };
  // The laboratory and the checks share one link, which a lesson's button does not replace.
  const visits = [...places, [present, here] as const];
  const shared = visits.findLast(([name]) => name === "lab" || name === "check")?.[1] ?? here;
  const isSame = section === "check" || left?.canonical === shared.canonical;
  const hash = isSame && /^#\/(check|ask|saved|file)/.test(left?.hash ?? "") ? left?.hash : start;
  return { ...shared, hash: hash ?? start };
}

function presentPlace(): Place {
  return { link: route.get().link, canonical: shownLink, hash: shownHash };
}

function notePlace(): void {
  const section = sectionOf(route.get().view);
  places.delete(section);
  places.set(section, presentPlace());
}

/** Shows the canonical form of the current link. The link as opened survives a reload. */
export function showCanonical(link: string): void {
  if (link === shownLink) return;
  shownLink = link;
  write("replaceState");
}

/** Follows the browser's back and forward, and the page's own links without a reload. */
export function startRouter(): void {
  addEventListener("popstate", () => {
    cancelWrite();
    notePlace();
    shownLink = location.search.slice(1);
    shownHash = location.hash;
    route.set({ ...readAddress(), recalls: true });
  });
  addEventListener("click", followLink);
}

/** A click with a key held down asks for a new tab or a download, which is left to the browser. */
export function isModified(click: MouseEvent): boolean {
  return click.ctrlKey || click.metaKey || click.shiftKey || click.altKey;
}

function followLink(event: MouseEvent): void {
  const anchor = event.target instanceof Element ? event.target.closest("a") : null;
  if (!anchor || anchor.target || event.defaultPrevented || isModified(event)) return;
  const [query = "", hash = ""] = (anchor.getAttribute("href") ?? "").split(/(#.*)/);
  const keepsLink = query === "" && hash.startsWith("#/");
  if (!keepsLink && !query.startsWith("?")) return;
  event.preventDefault();
  navigate({ link: keepsLink ? undefined : query.slice(1), hash }, { recalls: keepsLink });
  scrollTo(0, 0);
}

function readAddress(): Route {
  const opened: unknown = history.state?.opened;
  const link = typeof opened === "string" ? opened : location.search.slice(1);
  return { link, ...parseHash(location.hash) };
}

function parseHash(hash: string): Omit<Route, "link"> {
  // An address in a sentence may have caught its punctuation.
  const bare = hash.replace(/[.,;)\]]+$/, "");
  const [, view = "lab", rest = ""] = /^#\/([^/?]+)[/?]?(.*)$/.exec(bare) ?? [];
  return { view, rest };
}

function flush(): void {
  if (pendingWrite !== undefined) write("replaceState");
}

function cancelWrite(): void {
  clearTimeout(pendingWrite);
  pendingWrite = undefined;
}

function write(method: "pushState" | "replaceState"): void {
  cancelWrite();
  try {
    history[method]({ opened: route.get().link }, "", urlOf(location.href, { hash: shownHash }));
  } catch {
    // A sandboxed frame may not change its address; the page works all the same.
  }
}
