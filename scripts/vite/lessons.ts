import type { Plugin } from "vite";
import { parseLesson } from "../lessons/markdown.ts";

/** Lets the page import `www/lessons/*.md`, typeset at build time. */
export function lessons(): Plugin {
  return {
    name: "lessons",
    transform(source, path) {
      if (!/\/www\/lessons\/[^/]+\.md$/.test(path)) return;
      const code = `export default ${JSON.stringify(parseLesson(path, source))};`;
      return { code, map: null, moduleType: "js" };
    },
  };
}
