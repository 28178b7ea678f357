import "./lessons.css";
import { usePageState } from "../app/page-state.ts";
import { useRoute } from "../app/router.ts";
import { useTitle } from "../app/title.ts";
import { Notice } from "../ui/Notice.tsx";
import { LessonPage } from "./LessonPage.tsx";
import { type Lesson, lessonHash } from "./lesson.ts";

const files = import.meta.glob<Lesson>("../../lessons/*.md", { eager: true, import: "default" });
const LESSONS = Object.entries(files)
  .sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true }))
  .map(([, lesson]) => lesson);

/** `#/lessons` lists them; `#/lessons/<slug>` is one; `?<link>#/lessons/<slug>/<n>` is a button. */
export default function LessonsView() {
  const { link, rest } = useRoute();
  const [slug = "", step] = rest.split("/");
  const index = LESSONS.findIndex((lesson) => lesson.slug === slug);
  const lesson = LESSONS[index];
  if (!lesson) return <Contents missing={slug} />;
  return (
    <LessonPage
      key={slug}
      lesson={lesson}
      number={index + 1}
      next={LESSONS[index + 1]}
      pressed={lesson.steps[Number(step) - 1] ? { step: Number(step), link } : undefined}
    />
  );
}

function Contents({ missing }: { missing: string }) {
  useTitle("Lessons");
  usePageState("done");
  return (
    <div class="view stack">
      <h1>Lessons</h1>
      {missing && <Notice kind="caution">There is no lesson called “{missing}”.</Notice>}
      <p class="prose">
        A short course in quantum Monte Carlo. Each lesson takes about a quarter of an hour, and its
        buttons run real simulations on your own machine. You need only a first course in quantum
        mechanics.
      </p>
      <ol class="contents">
        {LESSONS.map(({ slug, title, question }) => (
          <li key={slug}>
            <a href={lessonHash(slug)}>{title}</a>
            <p dangerouslySetInnerHTML={{ __html: question }} />
          </li>
        ))}
      </ol>
    </div>
  );
}
