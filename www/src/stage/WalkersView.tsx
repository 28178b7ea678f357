import { useLayoutEffect, useMemo, useReducer, useRef } from "preact/hooks";
import { useSurface } from "../charts/use-surface.ts";
import { counted } from "../run/format.ts";
import { useTheme } from "../ui/theme.ts";
import { Brush } from "./brush.ts";
import { Camera } from "./camera.ts";
import type { Flock } from "./flock.ts";
import { paintFlock } from "./paint-flock.ts";
import { paintMap, paintProfile, wellPath } from "./scenery.ts";
import { type Motion, useBeat } from "./use-beat.ts";
import type { ViewProps } from "./view-props.ts";

/** The walkers, over the density that the run has measured so far. */
export function WalkersView({
  flock,
  report,
  region,
  centre,
  units,
  motion,
}: ViewProps & { motion: Motion }) {
  const [scenery, walkers] = [useRef<HTMLCanvasElement>(null), useRef<HTMLCanvasElement>(null)];
  const surface = useSurface(walkers);
  const theme = useTheme();
  const [, retell] = useReducer<number, unknown>((count) => count + 1, 0);
  const { cast } = flock;
  const camera = useMemo(
    () => surface && new Camera(region, surface.width, surface.height),
    [region, surface],
  );
  const well = useMemo(
    () => camera && wellPath(camera, centre, (points) => flock.source.well(points)),
    [camera, flock, `${centre}`],
  );

  useLayoutEffect(() => {
    const brush = Brush.on(scenery.current, surface);
    if (!brush || !camera || !well) return;
    const { map, along_x } = report.densities;
    brush.clear();
    if (map) paintMap(brush, camera, map, cast.nuclei.length > 0 ? 0.45 : 1);
    else if (along_x) paintProfile(brush, camera, along_x);
    brush.stroke(well, "muted", camera.isLine ? 0.11 : 0.06, camera.isLine ? 0.8 : 0.4);
    brush.nuclei(cast, camera);
    brush.ruler(camera, units.length);
    if (report.method !== "pimc") brush.key(cast, flock.particles);
  }, [camera, well, report.densities, units, theme]);

  const paint = useMemo(() => {
    const brush = Brush.on(walkers.current, surface);
    return (time: number) =>
      brush && camera && paintFlock(brush, camera, flock, report.method, time);
  }, [camera, flock, theme]);
  useBeat(walkers, motion, paint, () => {
    flock.advance(report.step);
    if (report.method === "dmc") retell(undefined);
  });

  const caption = captionOf(flock, report.method);
  return (
    <>
      <div class="plot stage">
        <canvas ref={scenery} />
        <canvas ref={walkers} role="img" aria-label="Walkers, over the density of the run" />
      </div>
      <figcaption>{caption}</figcaption>
    </>
  );
}

function captionOf({ cast, frame, particles, births, deaths }: Flock, method: string): string {
  const count = frame.walkers.length;
  const ground =
    cast.dim === 1
      ? "The shade is the density, and the curve the well."
      : "The shade is the density, and lines mark the well.";
  if (method === "pimc") {
    return `One walker is a whole history of the particle${cast.dim === 1 ? ", with imaginary time running up" : ""}. ${ground}`;
  }
  if (method === "dmc") {
    if (count === 0) return "These few walkers have died out, as a small population may.";
    return `Walkers multiply (○) where the local energy is low, and die (×) where it is high. Here: ${counted(births, "birth")}, ${counted(deaths, "death")}.`;
  }
  const kind = cast.spins_up === null ? "particles" : "electrons";
  const walker =
    particles === 1
      ? "Each mark is a walker"
      : `The ${particles} ${count > 1 ? "bold " : ""}${kind} are one walker`;
  return `${walker}, making real moves at the eye’s pace. ${ground}`;
}
