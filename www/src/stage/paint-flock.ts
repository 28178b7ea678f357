/** The walkers on their way from one frame to the next. `time` runs from 0 to 1. */
import type { Report } from "../engine/types.ts";
import { type Brush, inkOf, spinOf } from "./brush.ts";
import type { Camera, Pixel } from "./camera.ts";
import type { Flock } from "./flock.ts";

/** A sweep moves the particles one after another. The last starts when this much time has gone. */
const STAGGER = 0.35;

export function paintFlock(
  brush: Brush,
  camera: Camera,
  flock: Flock,
  method: Report["method"],
  time: number,
): void {
  brush.clear();
  if (method === "pimc") paintPath(brush, camera, flock, time);
  else if (method === "dmc") paintPopulation(brush, camera, flock, time);
  else paintSampled(brush, camera, flock, time);
}

function eased(time: number): number {
  const within = Math.max(0, Math.min(1, time));
  return within * within * (3 - 2 * within);
}

function between([x1, y1]: Pixel, [x2, y2]: Pixel, share: number): Pixel {
  return [x1 + share * (x2 - x1), y1 + share * (y2 - y1)];
}

/** On a line, each walker has a height of its own. */
function lane(walker: number, walkers: number): number {
  return 0.2 + (0.65 * (walker + 0.5)) / walkers;
}

/** Where each particle of a walker is. */
function places(camera: Camera, flock: Flock, walker: number, time: number): Pixel[] {
  const { before, frame, cast, particles } = flock;
  const parent = frame.parents[walker] ?? 0;
  return Array.from({ length: particles }, (_, particle) => {
    const start = particle * cast.dim;
    const from = camera.pixel(before[parent] ?? [], start, lane(parent, before.length));
    const to = camera.pixel(frame.walkers[walker] ?? [], start, lane(walker, frame.walkers.length));
    return between(from, to, eased((time - (STAGGER * particle) / particles) / (1 - STAGGER)));
  });
}

/** In ems: the more there are, the smaller. */
function sizeOf(marks: number): number {
  return Math.max(0.16, Math.min(0.5, 1.7 / Math.sqrt(marks)));
}

function paintSampled(brush: Brush, camera: Camera, flock: Flock, time: number): void {
  const { cast, frame, particles, trail } = flock;
  const size = sizeOf(particles);
  for (let walker = 1; walker < frame.walkers.length; walker++) {
    for (const [particle, at] of places(camera, flock, walker, time).entries()) {
      brush.particle(at, spinOf(cast, particle), 0.6 * size, 0.45);
    }
  }
  const first = places(camera, flock, 0, time);
  const height = lane(0, frame.walkers.length);
  // Many trails would be a tangle.
  for (const [particle, at] of first.slice(0, particles > 12 ? 0 : undefined).entries()) {
    const way = [...trail.map((old) => camera.pixel(old, particle * cast.dim, height)), at];
    way.slice(1).forEach((to, leg) => {
      const age = way.length - 2 - leg + time;
      const line = new Path2D(`M${way[leg]}L${to}`);
      brush.stroke(line, inkOf(spinOf(cast, particle)), 0.11, Math.max(0, 0.6 - 0.2 * age));
    });
  }
  for (const [particle, at] of first.entries()) brush.particle(at, spinOf(cast, particle), size);
}

function paintPopulation(brush: Brush, camera: Camera, flock: Flock, time: number): void {
  const { cast, before, frame, particles } = flock;
  const size = 0.8 * sizeOf(particles * before.length);
  const [rings, crosses, radius] = [new Path2D(), new Path2D(), size * brush.em];
  for (const walker of frame.walkers.keys()) {
    for (const [particle, [x, y]] of places(camera, flock, walker, time).entries()) {
      brush.particle([x, y], spinOf(cast, particle), size);
      if (!flock.isNewborn(walker)) continue;
      rings.moveTo(x + (2 + time) * radius, y);
      rings.arc(x, y, (2 + time) * radius, 0, 2 * Math.PI);
    }
  }
  for (const walker of flock.dying) {
    for (let particle = 0; particle < particles; particle++) {
      const [x, y] = camera.pixel(
        before[walker] ?? [],
        particle * cast.dim,
        lane(walker, before.length),
      );
      const arm = 1.4 * radius;
      crosses.addPath(
        new Path2D(
          `M${x - arm} ${y - arm}l${2 * arm} ${2 * arm}m0 ${-2 * arm}l${-2 * arm} ${2 * arm}`,
        ),
      );
    }
  }
  brush.stroke(rings, "good", 0.16, 1 - 0.6 * time);
  brush.stroke(crosses, "danger", 0.18, 1 - 0.6 * time);
}

/** On a line, imaginary time runs up the picture. */
function paintPath(brush: Brush, camera: Camera, flock: Flock, time: number): void {
  const { cast, before, frame, particles: points } = flock;
  const path = new Path2D();
  for (let point = 0; point < points; point++) {
    const height = 0.14 + (0.82 * point) / (points - 1);
    const at = ([walker = []]: number[][]) => camera.pixel(walker, point * cast.dim, height);
    path.lineTo(...between(at(before), at(frame.walkers), eased(time)));
  }
  brush.stroke(path, "spin-up", 0.11);
}
