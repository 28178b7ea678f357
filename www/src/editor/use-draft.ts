import { useLayoutEffect, useReducer, useRef } from "preact/hooks";
import { useWasm } from "../app/wasm-context.ts";
import type { Form } from "../engine/types.ts";
import { type Edit, fieldOf } from "../lab/form.ts";
import type { EditorProps } from "../settings/editing.ts";
import { useStore } from "../ui/store.ts";
import { type Draft, draftOver, drafts, withEntry } from "./draft.ts";
import { isFormula, type Review, review, textsOf } from "./review.ts";

/** Typesetting compiles the formulas, which is too slow for every key. */
const TYPESET_DELAY_MS = 100;
/** Half-typed text is wrong by nature, so it is judged and run only after a pause. */
const PAUSE_MS = 600;

/**
 * The edits of a typed link. Its keys depend on each other, so the changes that are refused
 * gather in a draft, and the link takes them all once they are valid together.
 */
export function useDraft({ link: opened, form, onEdit }: EditorProps) {
  const wasm = useWasm();
  const link = form.link ?? opened;
  useStore(drafts);
  const [, redraw] = useReducer<number, unknown>((count) => count + 1, 0);
  const draft = draftOver(link);
  const timers = useRef<number[]>([]);
  const cancelTimers = () => timers.current.splice(0).forEach(clearTimeout);

  /** The review on show. It is renewed at once if the link or the draft changes from outside. */
  const shown = useRef<{ link: string; of?: Draft; review: Review } | undefined>(undefined);
  if (shown.current?.link !== link || shown.current.of !== drafts.get()) {
    cancelTimers();
    shown.current = { link, of: drafts.get(), review: review(wasm, form, draft) };
  }
  const current = shown.current;

  function keep(next: Draft, reviewed = shown.current?.review ?? current.review) {
    shown.current = { link: next.link, of: next, review: reviewed };
    drafts.set(next);
    redraw(undefined);
  }

  function settle(next: Draft, reviewed = review(wasm, form, next)) {
    cancelTimers();
    if (!reviewed.link) return keep(next, reviewed);
    const moves = reviewed.link !== link;
    keep(
      {
        link: reviewed.link,
        texts: textsOf(form, next),
        changes: new Map(),
        lost: new Map([...next.lost, ...valuesLost(form, wasm.form(reviewed.link))]),
        hasStep: next.hasStep || moves,
      },
      { ...reviewed, added: [] },
    );
    if (moves) onEdit(reviewed.link, next.hasStep);
  }

  function type(key: string, text: string) {
    const before = draftOver(link);
    keep({ ...before, texts: withEntry(before.texts, key, text) });
    cancelTimers();
    const typeset = () => {
      const { mistake, added } = shown.current?.review ?? current.review;
      const reviewed = review(wasm, form, draftOver(link));
      keep(draftOver(link), { ...reviewed, added, mistake: reviewed.mistake && mistake });
      const rest = PAUSE_MS - TYPESET_DELAY_MS;
      timers.current.push(window.setTimeout(() => settle(draftOver(link), reviewed), rest));
    };
    timers.current.push(window.setTimeout(typeset, TYPESET_DELAY_MS));
  }

  const edit: Edit = (key, value, options) => {
    const { texts, changes, hasStep, ...rest } = draftOver(link);
    const field = fieldOf(form, key) ?? current.review.added.find((added) => added.key === key);
    const isText = field && isFormula(field);
    settle({
      ...rest,
      texts: isText ? withEntry(texts, key, value) : texts,
      changes: isText ? changes : withEntry(changes, key, value),
      hasStep: hasStep && options?.sliding === true,
    });
  };

  // What was typed just before the editor last closed may not have had its pause.
  useLayoutEffect(() => {
    if (draft.texts.size > 0) settle({ ...draft, hasStep: false }, current.review);
    return cancelTimers;
  }, []);

  return {
    draft,
    review: current.review,
    edit,
    type,
    /** Runs what has been typed without the pause. */
    runNow: () => settle(draftOver(link)),
    /** The next valid change makes a new step of the back button. */
    startStep: () => keep({ ...draftOver(link), hasStep: false }),
  };
}

function valuesLost(before: Form, after: Form): [string, string][] {
  return before.fields
    .filter((field) => field.kind === "number" && !field.scanned && !fieldOf(after, field.key))
    .filter(({ group }) => group === "system" || group === "trial")
    .map(({ key, value }) => [key, value]);
}
