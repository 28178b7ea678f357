/** A lesson as it is made from Markdown. */
export interface Lesson {
  slug: string;
  title: string;
  /** HTML. */
  question: string;
  blocks: Block[];
  /** The buttons, in order. Their numbers count from 1. */
  steps: Step[];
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

export function lessonHash(slug: string, step?: number): string {
  return `#/lessons/${slug}${step === undefined ? "" : `/${step}`}`;
}

export function stepHref(slug: string, step: number, link: string): string {
  return `?${link}${lessonHash(slug, step)}`;
}
