import type { Chart, File, Look, UnitChoice } from "../engine/types.ts";
import { loadWasm } from "../engine/wasm.ts";
import { withChunks } from "./png-chunks.ts";
import type { Figures } from "./use-figures.ts";
import { viewOf } from "./views.ts";

/** Together, these make a PNG 16 cm wide. */
const PNG_PIXEL_RATIO = 3;
const PNG_DOTS_PER_INCH = 300;

/** A figure for a report, with the axes that the reader has chosen. */
export function printedLook(chart: Chart): Look {
  return { width: 640, height: 420, text: 16, dark: false, view: viewOf(chart) };
}

/** A page for each chart. */
export function chartsPdf(figures: Figures, charts: Chart[]): Blob {
  const bytes = figures.charts_pdf(charts.map((chart) => [chart.id, printedLook(chart)]));
  return new Blob([bytes.slice()]);
}

/** The files that `qmc run --out` writes for the same result, in these units. */
export async function exportFiles(json: string, units: UnitChoice): Promise<File[]> {
  return (await loadWasm()).result_files(json, units);
}

/** The chart on white, with its link as the picture's comment. */
export async function chartPng(figures: Figures, chart: Chart): Promise<Blob> {
  const look = printedLook(chart);
  const canvas = document.createElement("canvas");
  canvas.width = look.width * PNG_PIXEL_RATIO;
  canvas.height = look.height * PNG_PIXEL_RATIO;
  figures.draw(chart.id, look, canvas, getComputedStyle(document.body).fontFamily);
  const context = canvas.getContext("2d");
  if (context) {
    context.resetTransform();
    context.globalCompositeOperation = "destination-over";
    context.fillStyle = "white";
    context.fillRect(0, 0, canvas.width, canvas.height);
  }
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, "image/png"));
  if (!png) throw new Error("This browser could not make a PNG.");
  return withChunks(png, PNG_DOTS_PER_INCH, { Title: chart.title, Comment: chart.link });
}
