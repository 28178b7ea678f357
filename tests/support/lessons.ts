import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseLesson } from "../../scripts/lessons/markdown.ts";
import { ROOT } from "../../scripts/shell.ts";

const FOLDER = join(ROOT, "www/lessons");

/** Every lesson, parsed, with its file's name and text. */
export function lessonsOnDisk() {
  const names = readdirSync(FOLDER).filter((name) => name.endsWith(".md"));
  return names
    .sort((a, b) => a.localeCompare(b, "en", { numeric: true }))
    .map((name) => {
      const source = readFileSync(join(FOLDER, name), "utf8");
      return { name, source, ...parseLesson(name, source) };
    });
}
