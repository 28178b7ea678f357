import { useEffect, useState } from "preact/hooks";
import {
  discardCheckpoint,
  onSuperseded,
  type SavedRun,
  savedRuns,
} from "../engine/checkpoints.ts";
import { loadWasm } from "../engine/wasm.ts";
import { resumeSaved } from "./store.ts";

interface Offer extends SavedRun {
  title: string;
}

interface Props {
  /** The canonical link on show. */
  shown: string | undefined;
  onOpen: (link: string) => void;
}

/** Offers to go on with the long runs that were left unfinished. */
export function ResumeOffer({ shown, onOpen }: Props) {
  const [offers, setOffers] = useState<Offer[]>([]);
  useEffect(() => {
    // Without the module nothing can be resumed, and the page says so itself.
    earlierRuns().then(setOffers, () => {});
    return onSuperseded((link) => setOffers((all) => all.filter((offer) => offer.link !== link)));
  }, []);

  const isOwnCheckpoint = ({ link, savedAt }: Offer) =>
    link === shown && savedAt > performance.timeOrigin;
  return (
    <>
      {offers
        .filter((offer) => !isOwnCheckpoint(offer))
        .map((offer) => {
          const answer = (action: () => void) => () => {
            setOffers(offers.filter((other) => other !== offer));
            action();
          };
          return (
            <div class="notice resume-offer" role="status" key={offer.link}>
              <p>
                An unfinished run was saved at {Math.floor(100 * offer.progress)}%: {offer.title}.
              </p>
              <button type="button" onClick={answer(() => resumeSaved(offer, onOpen))}>
                Resume saved run
              </button>
              <button type="button" onClick={answer(() => discardCheckpoint(offer.link))}>
                Discard
              </button>
            </div>
          );
        })}
    </>
  );
}

async function earlierRuns(): Promise<Offer[]> {
  const [wasm, runs] = await Promise.all([loadWasm(), savedRuns()]);
  return runs.map((run) => ({ ...run, title: wasm.form(run.link).title }));
}
