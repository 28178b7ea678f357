import type { RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { AUTOMATIC_THREADS } from "../engine/threads.ts";

/** From one frame of the sampler to the next. */
const BEAT_MS = 900;
/** Pictures a second that are smooth to the eye. */
const SMOOTH = 30;
/** Without a graphics card a picture takes up to 7 ms of one core, so these take 3% of all cores. */
const BESIDE_A_RUN = Math.min(SMOOTH, 4 * Math.max(2, AUTOMATIC_THREADS));
/** After a stall the walkers go on from where they were, and do not jump. */
const LONGEST_GAP_MS = 200;

/** `sparing` draws fewer pictures where cores are few, to leave them to a run. */
export type Motion = "still" | "sparing" | "smooth";

/**
 * Unless the motion is `still`, and while the element is in sight: calls `advance` once a beat, and `paint` with
 * the share of the beat that has gone. A picture at rest shows the end of a beat.
 */
export function useBeat(
  element: RefObject<Element | null>,
  motion: Motion,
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
    if (motion === "still" || !element.current) return;
    const pictureMs = 1000 / (motion === "smooth" ? SMOOTH : BESIDE_A_RUN);
    let [timer, request, last] = [0, 0, 0];
    const show = (now: number) => {
      time.current += Math.min(now - last, LONGEST_GAP_MS) / BEAT_MS;
      last = now;
      if (time.current > 1) {
        time.current = 0;
        latest.current.advance();
      }
      latest.current.paint(time.current);
      // A timer lets the browser sleep through the frames between, and a hidden tab grants no frame.
      timer = window.setTimeout(ask, pictureMs - 12);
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
  }, [motion]);
}
