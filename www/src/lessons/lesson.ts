import type { UnitChoice } from "../engine/types.ts";

/** A lesson as it is made from Markdown. */
export interface Lesson {
  slug: string;
  /** Plain text, for the tab. */
  title: string;
  /** HTML, as is the question. */
  heading: string;
  question: string;
  blocks: Block[];
  /** The buttons, in order. Their numbers count from 1. */
  steps: Step[];
  /** The names of its pictures in the site's folder of lessons. */
  pictures: { name: string; line: number }[];
}

/** A paragraph, a heading, a formula or a hidden answer. */
export interface Block {
  html: string;
  /** The numbers of the buttons in it. */
  steps: number[];
}

/** What a button runs, and how the run is shown. */
export interface Step {
  link: string;
  show: string[];
  slowMotion: boolean;
  oneThread: boolean;
  /** Those that the text speaks of. */
  units: UnitChoice;
  /** Where it stands in the file, counted from 1. */
  line: number;
}

/** Something wrong in a lesson's file. Its message quotes the file in backticks. */
export interface Mistake {
  line: number;
  message: string;
}

/** Where a teacher puts lessons, and their pictures, on a copy of the site. */
export const OWN_FOLDER = "lessons/";

/** A file's name is an optional number, then lower-case letters, digits and hyphens. */
export function slugOf(fileName: string): string | undefined {
  return /^(?:\d+-)?([a-z0-9-]+)\.md$/.exec(fileName)?.[1];
}

/** The name under which a file can be published: its own, if that is allowed and not `taken`. */
export function freeName(fileName: string, taken: string[]): string {
  const plain = fileName
    .normalize("NFKD")
    .toLowerCase()
    .replace(/\.\w+$|\p{M}/gu, "");
  const stem = plain.match(/[a-z0-9]+/g)?.join("-") ?? "my-lesson";
  for (let count = 1; ; count++) {
    const name = `${stem}${count > 1 ? `-${count}` : ""}.md`;
    if (!taken.includes(slugOf(name) ?? "")) return name;
  }
}

export function lessonHash(slug: string, step?: number): string {
  return `#/lessons/${slug}${step === undefined ? "" : `/${step}`}`;
}

export function stepHref(slug: string, step: number, link: string): string {
  return `?${link}${lessonHash(slug, step)}`;
}
