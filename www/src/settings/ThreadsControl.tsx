import { useId } from "preact/hooks";
import {
  AUTOMATIC_THREADS,
  chooseThreads,
  chosenThreads,
  MOST_THREADS,
} from "../engine/threads.ts";
import { Disclosure } from "../ui/Disclosure.tsx";
import { useStore } from "../ui/store.ts";

const COUNTS = Array.from({ length: MOST_THREADS }, (_, index) => index + 1);

/** The one setting that belongs to the computer, and not to the link. */
export function ThreadsControl() {
  const chosen = useStore(chosenThreads);
  const [inputId, noteId] = [useId(), useId()];
  return (
    <Disclosure title="Threads" hint={chosen ? `${chosen}, by your choice` : "one for each core"}>
      <div class="field">
        <label class="field-name" for={inputId}>
          Threads to compute on
        </label>
        <select
          id={inputId}
          aria-describedby={noteId}
          value={chosen ?? ""}
          onChange={(event) => chooseThreads(Number(event.currentTarget.value) || undefined)}
        >
          <option value="">Automatic ({AUTOMATIC_THREADS})</option>
          {COUNTS.map((count) => (
            <option key={count} value={count}>
              {count}
            </option>
          ))}
        </select>
      </div>
      <p class="field-note" id={noteId}>
        The result is the same on any number, so this is kept in your browser and not in the link.
        More threads than cores gain nothing.
      </p>
    </Disclosure>
  );
}
