import { useRef } from "preact/hooks";
import { createStore, useKept } from "../../ui/store.ts";

/** A longer paste goes straight to the reader: a text box would freeze over it. */
const LONGEST_SHOWN = 100_000;

const pastedText = createStore("");

/** Takes a series as a chosen file, or as text. */
export function SeriesInput({ onGiven }: { onGiven: (name: string, data: Blob) => void }) {
  const picker = useRef<HTMLInputElement>(null);
  const [text, setText] = useKept(pastedText);
  const giveText = (content: string) => onGiven("Pasted values", new Blob([content]));

  function onPaste(event: ClipboardEvent) {
    const pasted = event.clipboardData?.getData("text") ?? "";
    if (pasted.length <= LONGEST_SHOWN) return;
    event.preventDefault();
    giveText(pasted);
  }

  return (
    <div class="series-input">
      <div class="series-file">
        <div class="row">
          <button type="button" class="primary" onClick={() => picker.current?.click()}>
            Choose a file
          </button>
          or drop it anywhere
        </div>
        <p class="plane-caption">
          Text with one or several columns, CSV, QMCPACK’s scalar.dat, .npy or raw doubles, of any
          length; or a JSON log.
        </p>
        <input
          type="file"
          hidden
          ref={picker}
          onChange={({ currentTarget: input }) => {
            const file = input.files?.[0];
            if (file) onGiven(file.name, file);
            // Choosing the same file again, after the next run, must count as a change.
            input.value = "";
          }}
        />
      </div>
      <div class="series-text">
        <textarea
          aria-label="Values"
          placeholder="… or paste the values"
          rows={3}
          spellcheck={false}
          value={text}
          onInput={(e) => setText(e.currentTarget.value)}
          onPaste={onPaste}
        />
        <button type="button" disabled={!text.trim()} onClick={() => giveText(text)}>
          Analyse
        </button>
      </div>
    </div>
  );
}
