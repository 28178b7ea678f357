import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Chart, Look, Reading } from "../engine/types.ts";
import { useTheme } from "../ui/theme.ts";
import type { Figures } from "./use-figures.ts";
import { useSurface } from "./use-surface.ts";

interface Props {
  figures: Figures;
  chart: Chart;
  log: boolean | undefined;
  onOpen?: (link: string) => void;
}

type Cursor = { x: number; y: number } | { row: number; column: number };

const LAST = 2 ** 31;

/** A chart's canvas, which gives the value under the pointer or under the arrow keys. */
export function Plot({ figures, chart, log, onOpen }: Props) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const surface = useSurface(canvas);
  const dark = useTheme() === "dark";
  const [cursor, setCursor] = useState<Cursor>();
  const look = useMemo<Look | undefined>(
    () => surface && { ...surface, dark, log },
    [surface, dark, log],
  );

  useLayoutEffect(() => {
    const target = canvas.current;
    if (!target || !surface || !look) return;
    const width = Math.round(surface.width * surface.pixelRatio);
    const height = Math.round(surface.height * surface.pixelRatio);
    if (target.width !== width || target.height !== height)
      Object.assign(target, { width, height });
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
  const reading = read(cursor);
  const byKeyboard = cursor !== undefined && "row" in cursor;
  const open = (opened: Reading | undefined) => opened?.link && onOpen?.(opened.link);
  const opens = Boolean(onOpen && reading?.link);
  const point = (event: MouseEvent) => ({ x: event.offsetX, y: event.offsetY });

  const onKeyDown = (event: KeyboardEvent) => {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.key === "Enter") open(reading);
    if (event.key === "Escape") setCursor(undefined);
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
        aria-label={`${chart.title}. ${chart.summary} The arrow keys read the values.`}
        tabIndex={0}
        style={opens ? { cursor: "pointer" } : undefined}
        onPointerMove={(event) => setCursor(point(event))}
        onPointerDown={(event) => setCursor(point(event))}
        onPointerLeave={(event) => event.pointerType === "mouse" && setCursor(undefined)}
        onClick={(event) => open(read(point(event)))}
        onKeyDown={onKeyDown}
        onBlur={() => setCursor(undefined)}
      />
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
