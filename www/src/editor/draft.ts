/** What has been typed over a link. It outlasts a look at another view, and a reload. */
import { keepText, readText } from "../ui/storage.ts";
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

const STORAGE_KEY = "qmc-lab.draft";

export const drafts = createStore(storedDraft());
drafts.subscribe(() => {
  const draft = drafts.get();
  const lists = draft && [draft.link, [...draft.texts], [...draft.changes], [...draft.lost]];
  keepText(STORAGE_KEY, JSON.stringify(lists), "sessionStorage");
});

function storedDraft(): Draft | undefined {
  try {
    const [link, texts, changes, lost] = JSON.parse(readText(STORAGE_KEY, "sessionStorage") ?? "");
    return {
      link: `${link}`,
      texts: new Map(texts),
      changes: new Map(changes),
      lost: new Map(lost),
      hasStep: false,
    };
  } catch {
    return undefined;
  }
}

export function discardDraft(): void {
  drafts.set(undefined);
}

addEventListener("popstate", discardDraft);

/** Opening another run leaves the draft behind, but a new seed or optimiser does not. */
export function draftOver(link: string): Draft {
  const bare = (text: string) => text.replace(/&(seed|optimize|iterations|rate|fix)=[^&]*/g, "");
  const draft = drafts.get();
  return { ...(draft && bare(draft.link) === bare(link) ? draft : NOTHING), link };
}

/** With `key` as its newest entry. */
export function withEntry(map: ReadonlyMap<string, string>, key: string, value: string) {
  return new Map([...[...map].filter(([other]) => other !== key), [key, value]]);
}
