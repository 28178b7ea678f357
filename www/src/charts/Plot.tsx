import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Chart, Look, Reading, View } from "../engine/types.ts";
import { useTheme } from "../ui/theme.ts";
import type { Figures } from "./use-figures.ts";
import { fitCanvas, useSurface } from "./use-surface.ts";
import { type Box, useZoomBox } from "./use-zoom-box.ts";
import { withoutRanges, zoomedTo } from "./views.ts";

interface Props {
  figures: Figures;
  chart: Chart;
  view: View;
  onView: (view: View) => void;
  onOpen?: (link: string) => void;
}

type Cursor = { x: number; y: number } | { row: number; column: number };

const LAST = 2 ** 31;
/** How far each key moves the ends of the axes outwards. One of each restores them. */
const ZOOM_KEYS: Record<string, number> = { "+": -1 / 6, "=": -1 / 6, "-": 1 / 4 };

/** A chart's canvas, which gives the value under the pointer or under the arrow keys, and zooms. */
export function Plot({ figures, chart, view, onView, onOpen }: Props) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const surface = useSurface(canvas);
  const dark = useTheme() === "dark";
  const [cursor, setCursor] = useState<Cursor>();
  const look = useMemo<Look | undefined>(
    () => surface && { ...surface, dark, view },
    [surface, dark, view],
  );

  useLayoutEffect(() => {
    const target = canvas.current;
    if (!target || !surface || !look) return;
    fitCanvas(target, surface);
    figures.draw(chart.id, look, target, surface.font);
  }, [figures, chart.id, look, surface]);

  const read = (at: Cursor | undefined): Reading | undefined => {
    if (!look || !at) return undefined;
    const found =
      "row" in at
        ? figures.reading_at(chart.id, look, at.row, at.column)
        : figures.reading_near(chart.id, look, at.x, at.y);
    return found ?? undefined;
  };
  const zoom = useZoomBox(
    (box) =>
      look && onView(zoomedTo(view, figures.axes_within(chart.id, look, new Float64Array(box)))),
  );
  const reading = zoom.box ? undefined : read(cursor);
  const byKeyboard = cursor !== undefined && "row" in cursor;
  const open = (opened: Reading | undefined) => opened?.link && onOpen?.(opened.link);
  const opens = Boolean(onOpen && reading?.link);
  const point = (event: MouseEvent) => ({ x: event.offsetX, y: event.offsetY });

  const onKeyDown = (event: KeyboardEvent) => {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.key === "Enter") open(reading);
    if (event.key === "Escape") setCursor(undefined);
    if (event.key === "0") onView(withoutRanges(view));
    const share = ZOOM_KEYS[event.key];
    if (look && share) onView(zoomedTo(view, figures.axes_widened(chart.id, look, share)));
    const next = moved(reading, event);
    if (!next) return;
    event.preventDefault();
    if (read(next)) setCursor(next);
  };

  return (
    <div class="plot">
      <canvas
        ref={canvas}
        role="img"
        aria-label={`${chart.title}. ${chart.summary} The arrow keys read the values; plus and minus zoom.`}
        tabIndex={0}
        style={opens ? { cursor: "pointer" } : undefined}
        onPointerMove={(event) => {
          setCursor(point(event));
          zoom.move(event);
        }}
        onPointerDown={(event) => {
          setCursor(point(event));
          zoom.start(event);
        }}
        onPointerUp={zoom.end}
        onPointerCancel={zoom.cancel}
        onPointerLeave={(event) => event.pointerType === "mouse" && setCursor(undefined)}
        onClick={(event) => zoom.wasDrawn() || open(read(point(event)))}
        onKeyDown={onKeyDown}
        onBlur={() => setCursor(undefined)}
      />
      {zoom.box && <span class="plot-box" style={placeOf(zoom.box)} />}
      {look && reading && (
        <Readout
          reading={reading}
          look={look}
          hint={opens ? `${byKeyboard ? "Enter" : "A click"} opens this run.` : undefined}
        />
      )}
      <span class="visually-hidden" aria-live="polite">
        {byKeyboard && reading?.lines.join(", ")}
      </span>
    </div>
  );
}

function placeOf([x1, y1, x2, y2]: Box) {
  const [left, top] = [Math.min(x1, x2), Math.min(y1, y2)];
  const [width, height] = [Math.abs(x2 - x1), Math.abs(y2 - y1)];
  return { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` };
}

/** Left and right go along a series, ten at a time with Shift; up and down change the series. */
function moved(from: Reading | undefined, { key, shiftKey }: KeyboardEvent): Cursor | undefined {
  const stride = from ? (shiftKey ? 10 : 1) : 0;
  const steps: Record<string, [number, number]> = {
    ArrowLeft: [0, -stride],
    ArrowRight: [0, stride],
    ArrowUp: [stride, 0],
    ArrowDown: [-stride, 0],
    Home: [0, -LAST],
    End: [0, LAST],
  };
  const step = steps[key];
  if (!step) return undefined;
  const { row, column } = from ?? { row: 0, column: 0 };
  return { row: Math.max(0, row + step[0]), column: Math.max(0, column + step[1]) };
}

function Readout({ reading, look, hint }: { reading: Reading; look: Look; hint?: string }) {
  const { x, y, lines } = reading;
  // The box slides along with the point, and so never leaves the chart.
  const share = x / look.width;
  const place = {
    left: `${x}px`,
    transform: `translateX(${-100 * share}%)`,
    ...(y > look.height / 2 ? { bottom: `${look.height - y + 12}px` } : { top: `${y + 12}px` }),
  };
  return (
    <>
      <span class="plot-cursor" style={{ left: `${x}px`, top: `${y}px` }} />
      <div class="plot-readout" style={place} aria-hidden="true">
        {lines.join("\n")}
        {hint && <div class="muted">{hint}</div>}
      </div>
    </>
  );
}
