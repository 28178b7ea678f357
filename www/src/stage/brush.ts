/** The marks that both views of the stage draw. */
import { tickStep } from "d3-array";
import { fitCanvas, type Surface } from "../charts/use-surface.ts";
import type { Cast, ShownUnit } from "../engine/types.ts";
import type { Camera, Pixel } from "./camera.ts";

export type Spin = "up" | "down" | "none";

/** The CSS variables that hold the colours. */
const INKS = [
  "surface",
  "ink",
  "muted",
  "accent",
  "good",
  "danger",
  "spin-up",
  "spin-down",
] as const;

export type Ink = (typeof INKS)[number];

/** As SVG paths about the origin, with a radius of about 1. Spins differ in shape, not only in colour. */
export const SHAPES: Record<Spin, string> = {
  up: "M0-1.3L1.2.8H-1.2z",
  down: "M0 1.3L1.2-.8H-1.2z",
  none: "M-.95 0a.95.95 0 1 0 1.9 0a.95.95 0 1 0-1.9 0z",
};

const PATHS = {
  up: new Path2D(SHAPES.up),
  down: new Path2D(SHAPES.down),
  none: new Path2D(SHAPES.none),
};

export function spinOf({ spins_up }: Cast, particle: number): Spin {
  return spins_up === null ? "none" : particle < spins_up ? "up" : "down";
}

export function inkOf(spin: Spin): Ink {
  return spin === "down" ? "spin-down" : "spin-up";
}

/** Draws on a canvas in CSS pixels, in the page's colours. */
export class Brush {
  readonly colours: Record<Ink, string>;
  /** The font size, which sets the size of every mark. */
  readonly em: number;

  private constructor(
    readonly context: CanvasRenderingContext2D,
    readonly surface: Surface,
  ) {
    const style = getComputedStyle(context.canvas);
    const entries = INKS.map((ink) => [ink, style.getPropertyValue(`--${ink}`)]);
    this.colours = Object.fromEntries(entries);
    this.em = surface.text;
  }

  static on(canvas: HTMLCanvasElement | null, surface: Surface | undefined): Brush | undefined {
    const context = canvas?.getContext("2d");
    if (!context || !surface) return undefined;
    fitCanvas(context.canvas, surface);
    return new Brush(context, surface);
  }

  clear(): void {
    const { context, surface } = this;
    context.setTransform(surface.pixelRatio, 0, 0, surface.pixelRatio, 0, 0);
    context.clearRect(0, 0, surface.width, surface.height);
    Object.assign(context, { lineCap: "round", lineJoin: "round", globalAlpha: 1 });
  }

  stroke(path: Path2D, ink: Ink, width: number, opacity = 1): void {
    const style = {
      strokeStyle: this.colours[ink],
      lineWidth: width * this.em,
      globalAlpha: opacity,
    };
    Object.assign(this.context, style).stroke(path);
  }

  fill(path: Path2D, ink: Ink, opacity = 1): void {
    Object.assign(this.context, { fillStyle: this.colours[ink], globalAlpha: opacity }).fill(path);
  }

  /** `size` is in ems. */
  particle([x, y]: Pixel, spin: Spin, size: number, opacity = 1): void {
    const { context } = this;
    context.save();
    context.transform(size * this.em, 0, 0, size * this.em, x, y);
    if (opacity === 1) this.stroke(PATHS[spin], "surface", 0.45 / this.em);
    this.fill(PATHS[spin], inkOf(spin), opacity);
    context.restore();
  }

  /** Gives the width of the text. */
  text(text: string, [x, y]: Pixel, align: CanvasTextAlign = "left"): number {
    const font = `${this.em}px ${this.surface.font}`;
    const { surface, muted } = this.colours;
    const style = {
      font,
      textAlign: align,
      textBaseline: "middle",
      fillStyle: muted,
      strokeStyle: surface,
    };
    Object.assign(this.context, style, { lineWidth: 0.25 * this.em, globalAlpha: 0.8 }).strokeText(
      text,
      x,
      y,
    );
    Object.assign(this.context, { globalAlpha: 1 }).fillText(text, x, y);
    return this.context.measureText(text).width;
  }

  /** Each as a plus in a disc. They lie on the x axis. */
  nuclei({ nuclei }: Cast, camera: Camera): void {
    for (const { x, symbol } of nuclei) {
      const [at, up] = camera.pixel([x, 0, 0], 0, 0.5);
      const [disc, arm] = [new Path2D(), 0.24 * this.em];
      disc.arc(at, up, 0.45 * this.em, 0, 2 * Math.PI);
      this.fill(disc, "ink");
      this.stroke(
        new Path2D(`M${at - arm} ${up}h${2 * arm}m${-arm} ${-arm}v${2 * arm}`),
        "surface",
        0.11,
      );
      if (nuclei.length > 1) this.text(symbol, [at, up + 1.1 * this.em], "center");
    }
  }

  /** A bar of a round length in the bottom left corner, which stands for the axes. */
  ruler(camera: Camera, { symbol, factor }: ShownUnit): void {
    const length = tickStep(0, (0.14 * camera.width * factor) / camera.scale, 1);
    const [x, y, width] = [
      0.8 * this.em,
      camera.height - this.em,
      (length * camera.scale) / factor,
    ];
    this.stroke(new Path2D(`M${x} ${y - 3}v3h${width}v-3`), "muted", 0.09);
    const unit = length === 1 ? symbol.replace(/(length)s$/, "$1") : symbol;
    this.text(`${Number(length.toPrecision(1))} ${unit}`, [x + width + 0.4 * this.em, y - 1]);
  }

  /** The shapes of the spins that there are, in the top left corner. */
  key({ spins_up }: Cast, particles: number): void {
    if (spins_up === null) return;
    let x = 1.1 * this.em;
    for (const spin of ["up", "down"] as const) {
      if (spin === "up" ? spins_up === 0 : spins_up === particles) continue;
      this.particle([x, this.em], spin, 0.33);
      x += 2 * this.em + this.text(`spin ${spin}`, [x + 0.7 * this.em, this.em]);
    }
  }
}
