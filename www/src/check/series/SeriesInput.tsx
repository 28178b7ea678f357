import { useRef, useState } from "preact/hooks";

/** A longer paste goes straight to the reader: a text box would freeze over it. */
const LONGEST_SHOWN = 100_000;

/** Takes a series as a dropped or chosen file, or as text. */
export function SeriesInput({ onGiven }: { onGiven: (name: string, data: Blob) => void }) {
  const picker = useRef<HTMLInputElement>(null);
  const [text, setText] = useState("");
  const [hovered, setHovered] = useState(false);
  const giveText = (content: string) => onGiven("Pasted values", new Blob([content]));

  function onDragOver(event: DragEvent) {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    setHovered(true);
  }

  function onDrop(event: DragEvent) {
    const file = event.dataTransfer?.files[0];
    setHovered(false);
    if (!file) return;
    event.preventDefault();
    event.stopPropagation();
    onGiven(file.name, file);
  }

  function onPaste(event: ClipboardEvent) {
    const pasted = event.clipboardData?.getData("text") ?? "";
    if (pasted.length <= LONGEST_SHOWN) return;
    event.preventDefault();
    giveText(pasted);
  }

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: dropping is a short cut for the button
    <div
      class={`series-input ${hovered ? "hovered" : ""}`}
      onDragOver={onDragOver}
      onDragLeave={() => setHovered(false)}
      onDrop={onDrop}
    >
      <div class="series-file">
        <div class="row">
          <button type="button" class="primary" onClick={() => picker.current?.click()}>
            Choose a file
          </button>
          or drop it here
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
