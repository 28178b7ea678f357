import { useState } from "preact/hooks";
import { absoluteUrl, isModified } from "../app/router.ts";
import { CopyByHand } from "../ui/CopyByHand.tsx";

/** Leads from a frame to the laboratory. A sandbox may forbid that, and says nothing itself. */
export function OpenInNewTab({ link }: { link: string }) {
  const [tried, setTried] = useState(false);
  const [missing, setMissing] = useState<string>();
  const url = absoluteUrl({ link });
  const open = (event: MouseEvent) => {
    if (isModified(event)) return;
    event.preventDefault();
    if (window.open(url, "_blank")) setTried(true);
    else setMissing("allow-popups");
  };
  // A tab that inherits the sandbox refuses an isolated page, which cannot be seen from here.
  const explain = () => setMissing("allow-popups-to-escape-sandbox");
  return (
    <div class="row">
      {tried && (
        <button type="button" class="quiet small" onClick={explain}>
          Blocked?
        </button>
      )}
      <a href={url} target="_blank" onClick={open} rel="noopener">
        Open in the lab
      </a>
      {missing && (
        <CopyByHand title="Open in the lab" text={url} onClose={() => setMissing(undefined)}>
          To open the lab, this frame needs the permission <code>{missing}</code> from the page
          around it. Copy the link, and open it in a new tab.
        </CopyByHand>
      )}
    </div>
  );
}
