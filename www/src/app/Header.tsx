import type { ComponentChildren } from "preact";
import { useHistory } from "../history/store.ts";
import { busySections } from "../runs/store.ts";
import { Icon } from "../ui/Icon.tsx";
import { useStore } from "../ui/store.ts";
import { toggleTheme, useTheme } from "../ui/theme.ts";
import { href, isModified, navigate, placeOf, type Section, sectionOf } from "./router.ts";

export function Header({ view, onSkip }: { view: string; onSkip: () => void }) {
  const dark = useTheme() === "dark";
  const pins = useHistory().pins.length;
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
        <SectionLink section="lab" view={view}>
          Laboratory
        </SectionLink>
        <SectionLink section="lessons" view={view}>
          Lessons
        </SectionLink>
        <SectionLink section="check" view={view}>
          Check my code
        </SectionLink>
        <SectionLink section="compare" view={view}>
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
        </SectionLink>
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

interface SectionLinkProps {
  section: Section;
  /** The one on show. */
  view: string;
  children: ComponentChildren;
}

function SectionLink({ section, view, children }: SectionLinkProps) {
  const isCurrent = sectionOf(view) === section;
  const isBusy = useStore(busySections).includes(section) && !isCurrent;
  const { canonical, hash } = placeOf(section);
  function follow(click: MouseEvent) {
    if (isModified(click)) return;
    click.preventDefault();
    const place = placeOf(section);
    navigate(place, { canonical: place.canonical, recalls: true });
    scrollTo(0, 0);
  }
  return (
    <a
      href={href({ link: canonical, hash })}
      class={isBusy ? "busy" : undefined}
      title={isBusy ? "Its run goes on" : undefined}
      aria-current={isCurrent ? "page" : undefined}
      onClick={follow}
    >
      {children}
    </a>
  );
}
