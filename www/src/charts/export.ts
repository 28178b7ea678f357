import type { Chart, File, Look } from "../engine/types.ts";
import { loadWasm } from "../engine/wasm.ts";
import { withText } from "./png-text.ts";
import type { Figures } from "./use-figures.ts";

/** A figure for a report: 300 dots an inch at 16 cm. */
const PNG = { width: 640, height: 420, pixelRatio: 3 };

/** The files that `qmc run --out` writes for the same result. */
export async function exportFiles(json: string): Promise<File[]> {
  return (await loadWasm()).result_files(json);
}

/** The chart on white, with its link as the picture's comment. */
export async function chartPng(
  figures: Figures,
  chart: Chart,
  log: boolean | undefined,
): Promise<Blob> {
  const { width, height, pixelRatio } = PNG;
  const canvas = document.createElement("canvas");
  canvas.width = width * pixelRatio;
  canvas.height = height * pixelRatio;
  const look: Look = { width, height, text: 16, dark: false, log };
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
  return withText(png, { Title: chart.title, Comment: chart.link });
}
