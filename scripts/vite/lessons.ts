import { basename } from "node:path";
import type { Plugin } from "vite";
import { type Lesson, slugOf } from "../../www/src/lessons/lesson.ts";
import { readLesson } from "../../www/src/lessons/markdown.ts";

/** Lets the page import the Markdown files in `www/lessons`, typeset at build time. */
export function lessons(): Plugin {
  return {
    name: "lessons",
    transform(source, path) {
      if (!/\/www\/lessons\/.+\.md$/.test(path)) return;
      const code = `export default ${JSON.stringify(parseLesson(path, source))};`;
      return { code, map: null, moduleType: "js" };
    },
  };
}

/** A mistake stops the build. */
export function parseLesson(path: string, source: string): Lesson {
  const slug = slugOf(basename(path));
  if (!slug) throw new Error(`${path}: name a lesson like 18-my-lesson.md, in lower case.`);
  const { lesson, mistakes } = readLesson(slug, source);
  if (mistakes.length === 0) return lesson;
  throw new Error(mistakes.map(({ line, message }) => `${path}:${line}: ${message}`).join("\n"));
}
