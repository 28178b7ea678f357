import "./lessons.css";
import { useEffect, useState } from "preact/hooks";
import { usePageState } from "../app/page-state.ts";
import { useRoute } from "../app/router.ts";
import { messageOf } from "../engine/wasm.ts";
import { Contents } from "./Contents.tsx";
import { LESSONS } from "./catalogue.ts";
import { LessonPage } from "./LessonPage.tsx";
import { Mistakes } from "./Mistakes.tsx";
import { fetchSiteLessons, type SiteLessons } from "./outside.ts";
import { PREVIEW, Preview, usePreviewedFile } from "./Preview.tsx";

/** `#/lessons` lists them; `#/lessons/<slug>` is one; `?<link>#/lessons/<slug>/<n>` is a button. */
export default function LessonsView() {
  const { link, rest } = useRoute();
  const [slug = "", step] = rest.split("/");
  const pressed = step ? { step: Number(step), link } : undefined;
  const file = usePreviewedFile();
  const index = LESSONS.findIndex((lesson) => lesson.slug === slug);
  const ours = LESSONS[index];
  const site = useSiteLessons(!ours);

  if (ours)
    return (
      <LessonPage
        key={slug}
        lesson={ours}
        place={`${index + 1}`}
        next={LESSONS[index + 1]}
        pressed={pressed}
      />
    );
  if (slug === PREVIEW) {
    return file ? (
      <Preview file={file} site={site} pressed={pressed} />
    ) : (
      <Contents site={site} trouble="A preview ends with its page. Open the file again." />
    );
  }
  if (!site) return slug ? null : <Contents site={site} />;
  const place = site.lessons.findIndex(({ lesson }) => lesson.slug === slug);
  const theirs = site.lessons[place];
  if (!theirs) {
    const trouble = site.isOffline
      ? `The site cannot be reached, and this browser has no copy of the lesson “${slug}”. Open it once while you are online.`
      : `There is no lesson called “${slug}”.`;
    return <Contents site={site} trouble={slug && trouble} />;
  }
  return (
    <LessonPage
      key={slug}
      lesson={theirs.lesson}
      place="From your teacher"
      next={site.lessons[place + 1]?.lesson}
      pressed={pressed}
    >
      <Mistakes {...theirs} />
    </LessonPage>
  );
}

/** None until they have come. Our own lessons do not wait for them. */
function useSiteLessons(wanted: boolean): SiteLessons | undefined {
  const [site, setSite] = useState<SiteLessons>();
  const isDue = wanted && !site;
  usePageState(isDue ? "loading" : "done");
  useEffect(() => {
    if (!isDue) return;
    const taken = LESSONS.map(({ slug }) => slug);
    fetchSiteLessons(taken).then(setSite, (thrown) =>
      setSite({ lessons: [], faults: [messageOf(thrown)] }),
    );
  }, [isDue]);
  return site;
}
