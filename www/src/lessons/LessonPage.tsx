import type { ComponentChildren } from "preact";
import { useContext, useEffect, useLayoutEffect, useRef } from "preact/hooks";
import { isModified, navigate } from "../app/router.ts";
import { useTitle } from "../app/title.ts";
import { Waiting } from "../app/Waiting.tsx";
import { WasmContext } from "../app/wasm-context.ts";
import { type Lesson, lessonHash } from "./lesson.ts";
import { StepRun } from "./StepRun.tsx";

/** The button last pressed, and the link to run: its own, or one opened from its result. */
export interface Pressed {
  step: number;
  link: string;
}

interface Props {
  lesson: Lesson;
  /** Such as its number. */
  place: string;
  next?: Lesson;
  pressed: Pressed | undefined;
  /** Notices, above the title. */
  children?: ComponentChildren;
}

/** The text, with the run beside it or, on a narrow screen, beneath the button that started it. */
export function LessonPage({ lesson, place, next, pressed: asked, children }: Props) {
  const { slug, title, heading, question, blocks, steps } = lesson;
  const pressed = asked && steps[asked.step - 1] ? asked : undefined;
  const current = pressed?.step ?? 1;
  const step = steps[current - 1];
  const link = pressed?.link || step?.link || "";
  const hasModule = useContext(WasmContext) !== undefined;
  const article = useRef<HTMLElement>(null);
  // The shell names the view first; this must come after it.
  useTitle(title);

  useLayoutEffect(() => {
    for (const button of article.current?.querySelectorAll<HTMLElement>("[data-step]") ?? []) {
      const isCurrent = Number(button.dataset.step) === current;
      button.ariaCurrent = isCurrent ? "true" : null;
      if (!isCurrent || !pressed) continue;
      button.closest("details")?.setAttribute("open", "");
      reveal(button, article.current?.querySelector(".lesson-run"));
    }
  }, [lesson, current, pressed?.link, hasModule]);

  // The router would follow these links too, but would scroll to the top.
  useEffect(() => {
    const press = (event: MouseEvent) => {
      const button = (event.target as Element).closest<HTMLElement>("[data-step]");
      if (!button || isModified(event)) return;
      event.preventDefault();
      const chosen = Number(button.dataset.step);
      navigate({ link: steps[chosen - 1]?.link, hash: lessonHash(slug, chosen) });
    };
    article.current?.addEventListener("click", press);
    return () => article.current?.removeEventListener("click", press);
  }, [lesson]);

  const run =
    step &&
    (hasModule ? (
      <StepRun
        key="run"
        {...{ step, link }}
        rows={blocks.length + 2}
        onOpen={(opened) => navigate({ link: opened, hash: lessonHash(slug, current) })}
      />
    ) : (
      <section
        key="run"
        class="lesson-run"
        aria-label="The run"
        style={{ "--rows": blocks.length + 2 }}
      >
        <Waiting />
      </section>
    ));

  return (
    <article class="view lesson" ref={article}>
      <header>
        <p class="muted">
          <a href="#/lessons">Lessons</a> · {place}
        </p>
        {children}
        <h1>
          <span dangerouslySetInnerHTML={{ __html: heading }} />
        </h1>
        <p class="prose question" dangerouslySetInnerHTML={{ __html: question }} />
      </header>
      {blocks.flatMap((block, index) => [
        <div key={index} class="prose" dangerouslySetInnerHTML={{ __html: block.html }} />,
        ...(block.steps.includes(current) ? [run] : []),
      ])}
      <nav aria-label="Further lessons">
        <a href="#/lessons">All lessons</a>
        {next && (
          <a href={lessonHash(next.slug)}>
            Next: <span dangerouslySetInnerHTML={{ __html: next.heading }} /> →
          </a>
        )}
      </nav>
    </article>
  );
}

function reveal(button: HTMLElement, run: Element | null | undefined): void {
  const beside = run && getComputedStyle(run).position === "sticky";
  button.scrollIntoView({ block: beside ? "nearest" : "start" });
  run?.scrollTo(0, 0);
}
