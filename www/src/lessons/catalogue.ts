/** Our own lessons, which the build has typeset. */
import type { Lesson } from "./lesson.ts";

function inOrder(files: Record<string, Lesson>): Lesson[] {
  return Object.entries(files)
    .sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true }))
    .map(([, lesson]) => lesson);
}

export const FIRST_COURSE = inOrder(
  import.meta.glob("../../lessons/first-course/*.md", { eager: true, import: "default" }),
);
export const FURTHER_TOPICS = inOrder(
  import.meta.glob("../../lessons/*.md", { eager: true, import: "default" }),
);
export const LESSONS = [...FIRST_COURSE, ...FURTHER_TOPICS];
