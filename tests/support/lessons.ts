import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/shell.ts";
import { parseLesson } from "../../scripts/vite/lessons.ts";

const FOLDER = join(ROOT, "www/lessons");

/** Every lesson in the order of the list, parsed, with its file's name and text. */
export function lessonsOnDisk() {
  return [join(FOLDER, "first-course"), FOLDER].flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => name.endsWith(".md"))
      .sort((a, b) => a.localeCompare(b, "en", { numeric: true }))
      .map((name) => {
        const source = readFileSync(join(folder, name), "utf8");
        return { name, source, ...parseLesson(name, source) };
      }),
  );
}
