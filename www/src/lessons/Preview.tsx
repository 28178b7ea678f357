import { useEffect, useRef, useState } from "preact/hooks";
import { usePageState } from "../app/page-state.ts";
import { navigate } from "../app/router.ts";
import { messageOf } from "../engine/wasm.ts";
import { Notice } from "../ui/Notice.tsx";
import { createStore, useStore } from "../ui/store.ts";
import { LESSONS } from "./catalogue.ts";
import { missingCharts } from "./chart-check.ts";
import { LessonPage, type Pressed } from "./LessonPage.tsx";
import { freeName, lessonHash, OWN_FOLDER } from "./lesson.ts";
import { Mistakes } from "./Mistakes.tsx";
import { inOrder, type OutsideLesson, parseOutside, type SiteLessons, textOf } from "./outside.ts";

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
    // The same file may be chosen again, once it has been fixed.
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

interface PreviewProps {
  file: { name: string; text: string };
  site: SiteLessons | undefined;
  pressed: Pressed | undefined;
}

/** The opened file as its readers will see it, beneath its mistakes and the way to publish it. */
export function Preview({ file, site, pressed }: PreviewProps) {
  const [read, setRead] = useState<OutsideLesson | Error>();
  const [isChecked, setChecked] = useState(false);
  useEffect(() => {
    const checking = new AbortController();
    async function check() {
      setChecked(false);
      const parsed = await parseOutside(file.name, PREVIEW, file.text);
      setRead(parsed);
      const missing = await missingCharts(parsed.lesson.steps, checking.signal);
      if (checking.signal.aborted) return;
      setRead({ ...parsed, mistakes: inOrder([...parsed.mistakes, ...missing]) });
      setChecked(true);
    }
    check().catch(setRead);
    return () => checking.abort();
  }, [file]);
  usePageState(
    !read ? "loading" : read instanceof Error ? "error" : isChecked ? "done" : "running",
  );
  if (!read) return null;
  if (read instanceof Error)
    return (
      <Notice kind="error">
        “{file.name}” cannot be read. {read.message}
      </Notice>
    );

  // A file that the site has under this very name is an earlier version of the same lesson.
  const isPublished = site?.lessons.some(({ fileName }) => fileName === file.name);
  const taken = [...LESSONS, ...(site?.lessons ?? []).map(({ lesson }) => lesson)];
  const name = isPublished
    ? file.name
    : freeName(
        file.name,
        taken.map(({ slug }) => slug),
      );
  const isSound = isChecked && read.mistakes.length === 0;
  return (
    <LessonPage lesson={read.lesson} place="Preview" pressed={pressed}>
      <Notice
        kind={isSound ? "good" : "info"}
        actions={<OpenLessonButton label="Open it again…" />}
      >
        Only you see this preview of “{file.name}”{isSound && ", in which no mistake was found"}
        {!isChecked && ", whose buttons are being tried"}. To publish it, save it as{" "}
        <code>{OWN_FOLDER + name}</code> beside the <code>index.html</code> of your copy of this
        site
        {isPublished ? (
          ", in place of the lesson that has this name now."
        ) : (
          <>
            , and add the line <code>{name}</code> to <code>{OWN_FOLDER}index.txt</code>.
          </>
        )}
      </Notice>
      <Mistakes {...read} />
    </LessonPage>
  );
}
