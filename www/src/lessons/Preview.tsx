import { useEffect, useRef, useState } from "preact/hooks";
import { usePageState } from "../app/page-state.ts";
import { navigate } from "../app/router.ts";
import { useWasm } from "../app/wasm-context.ts";
import { messageOf } from "../engine/wasm.ts";
import { Notice } from "../ui/Notice.tsx";
import { createStore, useStore } from "../ui/store.ts";
import { LessonPage, type Pressed } from "./LessonPage.tsx";
import { lessonHash, OWN_FOLDER, slugOf } from "./lesson.ts";
import { Mistakes } from "./Mistakes.tsx";
import { type OutsideLesson, parseOutside, textOf } from "./outside.ts";

/** No file's name gives this slug. */
export const PREVIEW = "_preview";

const opened = createStore<{ name: string; text: string } | undefined>(undefined);

export function usePreviewedFile() {
  return useStore(opened);
}

/** Shows a Markdown file of the reader's as a lesson. The file stays on their machine. */
export function OpenLessonButton({ label }: { label: string }) {
  const input = useRef<HTMLInputElement>(null);
  const [fault, setFault] = useState<string>();
  async function open(chooser: HTMLInputElement) {
    const file = chooser.files?.[0];
    if (!file) return;
    try {
      opened.set({ name: file.name, text: await textOf(file) });
      setFault(undefined);
      navigate({ link: "", hash: lessonHash(PREVIEW) });
      scrollTo(0, 0);
    } catch (thrown) {
      setFault(`“${file.name}” cannot be opened. ${messageOf(thrown)}`);
    }
    // The same file may be chosen again, once it has been mended.
    chooser.value = "";
  }
  return (
    <>
      <button type="button" onClick={() => input.current?.click()}>
        {label}
      </button>
      <input
        ref={input}
        type="file"
        accept=".md,.markdown,.txt"
        hidden
        onChange={(event) => open(event.currentTarget)}
      />
      {fault && <Notice kind="error">{fault}</Notice>}
    </>
  );
}

/** The opened file as its readers will see it, beneath its mistakes and the way to publish it. */
export function Preview({
  file,
  pressed,
}: {
  file: { name: string; text: string };
  pressed: Pressed | undefined;
}) {
  const wasm = useWasm();
  const [read, setRead] = useState<OutsideLesson | Error>();
  useEffect(() => {
    parseOutside(wasm, file.name, PREVIEW, file.text).then(setRead, setRead);
  }, [file]);
  usePageState(!read ? "loading" : read instanceof Error ? "error" : "done");
  if (!read) return null;
  if (read instanceof Error)
    return (
      <Notice kind="error">
        “{file.name}” cannot be read. {read.message}
      </Notice>
    );

  const name = slugOf(file.name) ? file.name : "my-lesson.md";
  return (
    <LessonPage lesson={read.lesson} place="Preview" pressed={pressed}>
      <Notice
        kind={read.mistakes.length > 0 ? "info" : "good"}
        actions={<OpenLessonButton label="Open it again…" />}
      >
        Only you see this preview of “{file.name}”
        {read.mistakes.length === 0 && ", in which no mistake was found"}. To publish it, save it as{" "}
        <code>{OWN_FOLDER + name}</code> beside the <code>index.html</code> of your copy of this
        site, and add the line <code>{name}</code> to <code>{OWN_FOLDER}index.txt</code>.
      </Notice>
      <Mistakes {...read} />
    </LessonPage>
  );
}
