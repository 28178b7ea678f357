import { useRef, useState } from "preact/hooks";
import { useWasm } from "../app/wasm-context.ts";
import { messageOf } from "../engine/wasm.ts";
import { Notice } from "../ui/Notice.tsx";
import { openFile } from "./open-file.ts";

/** Opens a result JSON. It belongs in a `.row`, whose last line takes any error. */
export function OpenFileButton({ onOpened }: { onOpened?: () => void }) {
  const wasm = useWasm();
  const picker = useRef<HTMLInputElement>(null);
  const [error, setError] = useState<string>();

  async function open(input: HTMLInputElement) {
    const file = input.files?.[0];
    if (!file) return;
    try {
      await openFile(wasm, file);
      onOpened?.();
    } catch (thrown) {
      setError(`“${file.name}” cannot be opened. ${messageOf(thrown)}`);
    }
    // Otherwise choosing the same file again would be no change.
    input.value = "";
  }

  return (
    <>
      <button type="button" onClick={() => picker.current?.click()}>
        Open a result…
      </button>
      <input
        type="file"
        accept=".json,application/json"
        hidden
        ref={picker}
        onChange={(event) => open(event.currentTarget)}
      />
      {error && (
        <div style={{ order: 1, width: "100%" }}>
          <Notice kind="error">{error}</Notice>
        </div>
      )}
    </>
  );
}
