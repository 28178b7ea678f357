/** Settings that a link has no place for just now, kept until the page closes. */
import type { Form } from "../engine/types.ts";
import type { Wasm } from "../engine/wasm.ts";
import { fieldOf } from "./form.ts";

/** By system. */
const lastLinks = new Map<string, string>();
/** By system and scanned key: the chosen values that starting the scan took out of the link. */
const displaced = new Map<string, [key: string, value: string][]>();

export function noteVisit({ system, link }: Form): void {
  if (link) lastLinks.set(system, link);
}

/** The link at which a system was left. */
export function lastLinkOf(system: string): string | undefined {
  return lastLinks.get(system);
}

/** An edited link, with the values back in it that a scan had displaced, if the edit ends that. */
export function withDisplacedValues(wasm: Wasm, before: Form, edited: string, after: Form): string {
  if (before.system !== after.system) return edited;
  const scannedOnlyIn = (one: Form, other: Form) =>
    one.scans.filter(({ over }) => !other.scans.some((scan) => scan.over === over));
  const lost = before.fields.filter(({ key, given }) => given && !fieldOf(after, key)?.given);
  for (const { over } of scannedOnlyIn(after, before)) {
    displaced.set(
      `${after.system} ${over}`,
      lost.map(({ key, value }) => [key, value]),
    );
  }

  let link = edited;
  for (const { over } of scannedOnlyIn(before, after)) {
    for (const [key, value] of displaced.get(`${after.system} ${over}`) ?? []) {
      // What has been set since, or no longer fits the other settings, is left alone.
      if (fieldOf(before, key)?.given || fieldOf(after, key)?.scanned) continue;
      const restored = wasm.edit(link, key, value);
      if (wasm.form(restored).link) link = restored;
    }
    displaced.delete(`${after.system} ${over}`);
  }
  return link;
}
