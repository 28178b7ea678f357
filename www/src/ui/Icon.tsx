const PATHS = {
  play: "M4.5 2.8v10.4L13 8z",
  pause: "M5.3 3v10M10.7 3v10",
  stop: "M3.8 3.8h8.4v8.4H3.8z",
  again: "M2.6 8a5.4 5.4 0 1 0 1.7-3.9L2.5 5.8M2.5 2.5v3.3h3.3",
  die: "M2.5 2.5h11v11h-11zM5.5 5.5h.01M8 8h.01M10.5 10.5h.01M10.5 5.5h.01M5.5 10.5h.01",
  link: "M6.5 9.5l3-3M7 4.5l1.2-1.2a3.1 3.1 0 0 1 4.5 4.5L11.5 9M9 11.5l-1.2 1.2a3.1 3.1 0 0 1-4.5-4.5L4.5 7",
  code: "M2.5 2.5h4v4h-4zM9.5 2.5h4v4h-4zM2.5 9.5h4v4h-4zM9.5 9.5h2v2h2v2M9.5 13.5h.01M13.5 9.5h.01",
  pin: "M5 2h6M6 2v4L3.8 9.5h8.4L10 6V2M8 9.5V14",
  sliders: "M2 5h12M2 11h12M10.5 3v4M5.5 9v4",
  save: "M8 2v8M4.7 7L8 10.2 11.3 7M2.5 13.5h11",
  help: "M8 1.5a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13zM8 7.4v3.8M8 5h.01",
  unfold: "M4 6.2l4 4 4-4",
  expand: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  axes: "M3 2v11h11M1.5 3.7L3 2l1.5 1.7M12.3 11.5L14 13l-1.7 1.5M3 8h1.5M8 13v-1.5",
  screen: "M1.8 2.8h12.4v8H1.8zM8 10.8v2.7M5.3 13.5h5.4",
  close: "M3.5 3.5l9 9M12.5 3.5l-9 9",
  check: "M2.8 8.5l3.5 3.5 7-8",
  warning: "M8 2L1.5 13.5h13zM8 6.5v3M8 11.5h.01",
  moon: "M13.5 9.5a5.8 5.8 0 1 1-7-7 5 5 0 0 0 7 7z",
  sun: "M8 5a3 3 0 1 0 0 6 3 3 0 0 0 0-6zM8 1v1.5M8 13.5V15M1 8h1.5M13.5 8H15M3 3l1 1M12 12l1 1M3 13l1-1M12 4l1-1",
};

export type IconName = keyof typeof PATHS;

/** A decoration: the control that holds it carries the name. */
export function Icon({ name }: { name: IconName }) {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
