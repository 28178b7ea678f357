/** Lessons that are not ours: a teacher's file, and those that a teacher has put on this site. */
import { loadWasm } from "../engine/wasm.ts";
import { type Lesson, type Mistake, OWN_FOLDER, slugOf } from "./lesson.ts";

export interface OutsideLesson {
  fileName: string;
  lesson: Lesson;
  mistakes: Mistake[];
}

export interface SiteLessons {
  lessons: OutsideLesson[];
  /** A sentence for each listed file that cannot be shown. */
  faults: string[];
  /** Whether the site could not be asked for its list. */
  isOffline?: boolean;
}

/** Forty times our longest. */
const MOST_KILOBYTES = 200;
const LIST = `${OWN_FOLDER}index.txt`;
/** A host may never answer. */
const PATIENCE_MS = 10_000;
/** A picture that is slow to come is there all the same. */
const PICTURE_PATIENCE_MS = 2000;

class Unreachable extends Error {}

/** What it throws is a sentence for the reader. */
export async function textOf(file: Blob): Promise<string> {
  if (file.size > 1000 * MOST_KILOBYTES)
    throw new Error(`It is larger than ${MOST_KILOBYTES} kB, which no lesson is.`);
  const text = decoded(new Uint8Array(await file.arrayBuffer()));
  if (text.includes("\0")) throw new Error("It is not a text file. Save the lesson as plain text.");
  return text;
}

/** Editors on Windows may save as UTF-16, or in an old code page. */
function decoded(bytes: Uint8Array): string {
  const marked = { "255,254": "utf-16le", "254,255": "utf-16be" }[`${bytes.slice(0, 2)}`];
  try {
    return new TextDecoder(marked ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

export async function parseOutside(
  fileName: string,
  slug: string,
  text: string,
): Promise<OutsideLesson> {
  // The reader of Markdown and TeX is large, and our own lessons are typeset already.
  const [{ readLesson }, wasm] = await Promise.all([import("./markdown.ts"), loadWasm()]);
  const { lesson, mistakes } = readLesson(slug, text);
  for (const { link, line } of lesson.steps) {
    const { error, notices } = wasm.form(link);
    mistakes.push(...(error ? [error.message] : notices).map((message) => ({ line, message })));
  }
  return { fileName, lesson, mistakes: inOrder([...mistakes, ...(await missingPictures(lesson))]) };
}

export function inOrder(mistakes: Mistake[]): Mistake[] {
  return mistakes.toSorted((a, b) => a.line - b.line);
}

async function missingPictures({ pictures }: Lesson): Promise<Mistake[]> {
  const found = pictures.map(async ({ name, line }) => {
    const picture = Object.assign(new Image(), { src: OWN_FOLDER + name });
    const isMissing = await new Promise((resolve) => {
      picture.onerror = () => resolve(true);
      picture.onload = () => resolve(false);
      setTimeout(resolve, PICTURE_PATIENCE_MS, false);
    });
    const message = `This site has no picture \`${OWN_FOLDER}${name}\`. Put it there, beside the lesson.`;
    return isMissing ? [{ line, message }] : [];
  });
  return (await Promise.all(found)).flat();
}

/** Those that `lessons/index.txt` names, one to a line. Most sites have no such file. */
export async function fetchSiteLessons(taken: string[]): Promise<SiteLessons> {
  // The single file has no site around it, and its security policy forbids asking for one.
  const isAlone = import.meta.env.MODE === "single-file";
  const list = isAlone ? "" : await fetchText(LIST).catch((cause: Error) => cause);
  if (list instanceof Error)
    return { lessons: [], faults: [], isOffline: list instanceof Unreachable };
  const names = list
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter(Boolean);
  const found: SiteLessons = { lessons: [], faults: [] };
  const texts = await Promise.allSettled(
    names.map((name) => (slugOf(name) ? fetchText(OWN_FOLDER + name) : "")),
  );
  for (const [index, name] of names.entries()) {
    const [slug, text] = [slugOf(name), texts[index]];
    const fault = (cause: string) => found.faults.push(`${LIST} names “${name}”. ${cause}`);
    if (!slug) fault("A lesson's name is in lower case, with no spaces, and ends in .md.");
    else if ([...taken, ...found.lessons.map((it) => it.lesson.slug)].includes(slug))
      fault("Another lesson has that name.");
    else if (text?.status !== "fulfilled") fault(text?.reason.message);
    else found.lessons.push(await parseOutside(name, slug, text.value));
  }
  return found;
}

async function fetchText(path: string): Promise<string> {
  const response = await fetch(path, {
    cache: "no-cache",
    signal: AbortSignal.timeout(PATIENCE_MS),
  }).catch(() => {
    throw new Unreachable("The site cannot be reached, and this browser has no copy of it.");
  });
  // Some hosts answer with their front page, where they have no such file.
  if (!response.ok || response.headers.get("Content-Type")?.includes("html")) {
    throw new Error("This site has no such file.");
  }
  return textOf(await response.blob());
}
