/** A lesson as the build makes it from Markdown. */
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
}

export function lessonHash(slug: string, step?: number): string {
  return `#/lessons/${slug}${step === undefined ? "" : `/${step}`}`;
}

export function stepHref(slug: string, step: number, link: string): string {
  return `?${link}${lessonHash(slug, step)}`;
}
