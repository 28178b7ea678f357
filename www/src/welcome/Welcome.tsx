import "./welcome.css";
import QUESTIONS from "../../lessons/questions.json";
import { href, type Route } from "../app/router.ts";
import { Icon } from "../ui/Icon.tsx";
import { Notice } from "../ui/Notice.tsx";
import { preference } from "../ui/preference.ts";
import { useStore } from "../ui/store.ts";

type Question = (typeof QUESTIONS)[number];

const welcome = preference("qmc-lab.welcome", ["open", "closed"]);
/** Somebody who came by a run's link came for that run. */
let cameWithoutLink = false;

export function questionOf({ view, rest }: Route): Question | undefined {
  return view === "ask" ? QUESTIONS.find(({ id }) => id === rest) : undefined;
}

/** Ways in for a first visit. Once shown it stays until it is closed, so that the page holds still. */
export function Welcome({ route }: { route: Route }) {
  const asked = questionOf(route);
  cameWithoutLink ||= route.link === "" || asked !== undefined;
  if (useStore(welcome) === "closed" || !cameWithoutLink) return null;
  const close = ({ currentTarget }: { currentTarget: Element }) => {
    currentTarget.closest("main")?.focus({ preventScroll: true });
    welcome.set("closed");
  };
  return (
    <section class="welcome" aria-label="New here?">
      <div class="welcome-offers">
        <a
          class="button small primary"
          href={href({ link: "", hash: "#/lessons/variational-principle" })}
        >
          Start here
        </a>
        <span class="muted">or ask:</span>
        {QUESTIONS.map(({ id, link, question }) => (
          <a
            key={id}
            class="button small"
            href={href({ link, hash: `#/ask/${id}` })}
            aria-current={id === asked?.id}
          >
            {question}
          </a>
        ))}
      </div>
      <button type="button" class="quiet small" aria-label="Close these offers" onClick={close}>
        <Icon name="close" />
      </button>
    </section>
  );
}

export function Answer({ question: { question, answer } }: { question: Question }) {
  return (
    <Notice>
      <b>{question}</b> {answer}
    </Notice>
  );
}
