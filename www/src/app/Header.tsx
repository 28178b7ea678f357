import { useHistory } from "../history/store.ts";
import { Icon } from "../ui/Icon.tsx";
import { toggleTheme, useTheme } from "../ui/theme.ts";
import { href } from "./router.ts";

export function Header({ view, onSkip }: { view: string; onSkip: () => void }) {
  const dark = useTheme() === "dark";
  const pins = useHistory().pins.length;
  const current = (...views: string[]) => (views.includes(view) ? "page" : undefined);
  const themeLabel = dark ? "Switch to light colours" : "Switch to dark colours";
  return (
    <header class="masthead">
      <button type="button" class="skip" onClick={onSkip}>
        Skip to the content
      </button>
      <a class="wordmark" href={href({ link: "" })}>
        QMC Lab
      </a>
      <p class="tagline">Quantum Monte Carlo, live in your browser</p>
      <nav aria-label="Sections">
        <a href="#/lab" aria-current={current("lab", "ask", "saved", "file")}>
          Laboratory
        </a>
        <a href="#/lessons" aria-current={current("lessons")}>
          Lessons
        </a>
        <a href="#/check" aria-current={current("check")}>
          Check my code
        </a>
        <a href="#/compare" aria-current={current("compare")}>
          Compare
          <span class="pin-count">
            {pins > 0 && (
              <>
                {" "}
                {pins}
                <span class="visually-hidden"> pinned</span>
              </>
            )}
          </span>
        </a>
      </nav>
      <button
        type="button"
        class="quiet theme"
        aria-label={themeLabel}
        title={themeLabel}
        onClick={toggleTheme}
      >
        <Icon name={dark ? "sun" : "moon"} />
      </button>
    </header>
  );
}
