/** What has been typed over a link. It outlives the editor, so a look at another view keeps it. */
import { createStore } from "../ui/store.ts";

export interface Draft {
  /** The link that it lies over. */
  link: string;
  /** The formulas in the user's own spelling, whether the link has taken them or not. */
  texts: ReadonlyMap<string, string>;
  /** The other settings' changes that the link has not taken, from the oldest to the newest. */
  changes: ReadonlyMap<string, string>;
  /** The last values of keys that the link has lost, for when a name comes back. */
  lost: ReadonlyMap<string, string>;
  /** Whether the present drag or spell of typing has made its one step of the back button. */
  hasStep: boolean;
}

const NOTHING = { texts: new Map(), changes: new Map(), lost: new Map(), hasStep: false };

export const drafts = createStore<Draft | undefined>(undefined);

export function discardDraft(): void {
  drafts.set(undefined);
}

addEventListener("popstate", discardDraft);

/** Opening another run leaves the draft behind, but a new seed does not. */
export function draftOver(link: string): Draft {
  const unseeded = (text: string) => text.replace(/&seed=\d+/, "");
  const draft = drafts.get();
  return { ...(draft && unseeded(draft.link) === unseeded(link) ? draft : NOTHING), link };
}

/** With `key` as its newest entry. */
export function withEntry(map: ReadonlyMap<string, string>, key: string, value: string) {
  return new Map([...[...map].filter(([other]) => other !== key), [key, value]]);
}
