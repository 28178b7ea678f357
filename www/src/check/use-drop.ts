import { useLayoutEffect, useState } from "preact/hooks";

/** Takes a file that is dropped anywhere in the window, and tells whether one is over it. */
export function useDrop(onFile: (file: File) => void): boolean {
  const [isOver, setOver] = useState(false);
  useLayoutEffect(() => {
    const listening = new AbortController();
    const listen = (type: "dragover" | "dragleave" | "drop", act: (event: DragEvent) => void) =>
      addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes("Files")) return;
          // Otherwise the browser leaves the page, to show the file.
          event.preventDefault();
          act(event);
        },
        { signal: listening.signal },
      );
    listen("dragover", () => setOver(true));
    listen("dragleave", ({ relatedTarget }) => setOver(relatedTarget !== null));
    listen("drop", ({ dataTransfer }) => {
      setOver(false);
      const file = dataTransfer?.files[0];
      if (file) onFile(file);
    });
    return () => listening.abort();
  });
  return isOver;
}
