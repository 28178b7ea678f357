import { useTitle } from "../app/title.ts";
import { download } from "../charts/index.ts";
import { Notice } from "../ui/Notice.tsx";
import { FIRST_COURSE, FURTHER_TOPICS } from "./catalogue.ts";
import EXAMPLE from "./example.md?raw";
import { type Lesson, lessonHash } from "./lesson.ts";
import type { SiteLessons } from "./outside.ts";
import { OpenLessonButton } from "./Preview.tsx";

/** `trouble` says why the lesson that was asked for is not shown instead. */
export function Contents({ site, trouble }: { site: SiteLessons | undefined; trouble?: string }) {
  useTitle("Lessons");
  return (
    <div class="view stack">
      <h1>Lessons</h1>
      {[...(trouble ? [trouble] : []), ...(site?.faults ?? [])].map((fault) => (
        <Notice key={fault} kind="caution">
          {fault}
        </Notice>
      ))}
      <p class="prose">
        Each lesson takes about a quarter of an hour, and its buttons run real simulations on your
        own machine. You need only a first course in quantum mechanics.
      </p>
      <Group title="From your teacher" lessons={site?.lessons.map(({ lesson }) => lesson) ?? []} />
      <Group title="A first course" about="Take these in order." lessons={FIRST_COURSE} />
      <Group
        title="Further topics"
        about="Take any of these after it."
        lessons={FURTHER_TOPICS}
        first={FIRST_COURSE.length + 1}
      />
      <section class="lesson-group stack">
        <h2>Write your own</h2>
        <p class="prose">
          A lesson is one Markdown file, with formulas in TeX and links to runs. Open yours to see
          it as your students will, and to have its mistakes named.
        </p>
        <div class="row">
          <OpenLessonButton label="Open a lesson…" />
          <button type="button" class="quiet" onClick={() => download("my-lesson.md", EXAMPLE)}>
            Save an example to start from
          </button>
        </div>
      </section>
    </div>
  );
}

interface GroupProps {
  title: string;
  about?: string;
  lessons: Lesson[];
  /** The number of the first. */
  first?: number;
}

function Group({ title, about, lessons, first }: GroupProps) {
  if (lessons.length === 0) return null;
  return (
    <section class="lesson-group" aria-label={title}>
      <div class="row">
        <h2>{title}</h2>
        <span class="muted">{about}</span>
      </div>
      <ol class="contents" start={first}>
        {lessons.map(({ slug, heading, question }) => (
          <li key={slug}>
            <a href={lessonHash(slug)}>
              <span dangerouslySetInnerHTML={{ __html: heading }} />
            </a>
            <p dangerouslySetInnerHTML={{ __html: question }} />
          </li>
        ))}
      </ol>
    </section>
  );
}
