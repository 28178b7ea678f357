import type { RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

/** From one frame of the sampler to the next. */
const BEAT_MS = 900;
/** Smooth enough for the eye. Each picture takes time from the run. */
const PICTURE_MS = 1000 / 30;

/**
 * While `playing`, and while the element is in sight: calls `advance` once a beat, and `paint` with
 * the share of the beat that has gone. A picture at rest shows the end of a beat.
 */
export function useBeat(
  element: RefObject<Element | null>,
  playing: boolean,
  paint: (time: number) => void,
  advance: () => void,
): void {
  const time = useRef(1);
  const latest = useRef({ paint, advance });
  latest.current = { paint, advance };
  useLayoutEffect(() => {
    paint(time.current);
  }, [paint]);

  useLayoutEffect(() => {
    if (!playing || !element.current) return;
    let [timer, request, last] = [0, 0, 0];
    const show = (now: number) => {
      // After a stall the walkers go on from where they were, and do not jump.
      time.current += Math.min(now - last, 4 * PICTURE_MS) / BEAT_MS;
      last = now;
      if (time.current > 1) {
        time.current = 0;
        latest.current.advance();
      }
      latest.current.paint(time.current);
      // A timer lets the browser sleep through the frames between, and a hidden tab grants no frame.
      timer = window.setTimeout(ask, PICTURE_MS - 12);
    };
    const ask = () => {
      request = requestAnimationFrame(show);
    };
    const stop = () => {
      clearTimeout(timer);
      cancelAnimationFrame(request);
    };
    const observer = new IntersectionObserver((entries) => {
      stop();
      if (entries.at(-1)?.isIntersecting) ask();
    });
    observer.observe(element.current);
    return () => {
      observer.disconnect();
      stop();
    };
  }, [playing]);
}
