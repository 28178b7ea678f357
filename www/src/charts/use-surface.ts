import type { RefObject } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";

/** What a drawing depends on beside its data. It is a new object whenever it must be redone. */
export interface Surface {
  width: number;
  height: number;
  pixelRatio: number;
  font: string;
  text: number;
}

export function useSurface(element: RefObject<HTMLElement | null>): Surface | undefined {
  const [surface, setSurface] = useState<Surface>();
  useLayoutEffect(() => {
    const target = element.current;
    if (!target) return;
    const measure = () => {
      const { width, height } = target.getBoundingClientRect();
      const style = getComputedStyle(target);
      const type = { font: style.fontFamily, text: Number.parseFloat(style.fontSize) };
      setSurface(width > 0 ? { width, height, pixelRatio: devicePixelRatio, ...type } : undefined);
    };
    const listening = new AbortController();
    const { signal } = listening;
    // A move to another screen changes the ratio without resizing anything.
    const watchRatio = () =>
      matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener(
        "change",
        () => {
          measure();
          watchRatio();
        },
        { once: true, signal },
      );
    watchRatio();
    document.fonts.addEventListener("loadingdone", measure, { signal });
    const observer = new ResizeObserver(measure);
    observer.observe(target);
    return () => {
      observer.disconnect();
      listening.abort();
    };
  }, [element]);
  return surface;
}

/** Gives a canvas one pixel for each of the screen's. */
export function fitCanvas(canvas: HTMLCanvasElement, surface: Surface): void {
  const width = Math.round(surface.width * surface.pixelRatio);
  const height = Math.round(surface.height * surface.pixelRatio);
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
}
