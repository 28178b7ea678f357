import { useEffect, useState } from "preact/hooks";
import { CopyByHand } from "./CopyByHand.tsx";
import { Icon } from "./Icon.tsx";

interface Props {
  /** What to copy, or a function that gives it at the click. */
  text: string | (() => string);
  label: string;
  class?: string;
  onCopied?: (text: string) => void;
}

/** Copies to the clipboard. Where the browser forbids that, it shows the text to copy by hand. */
export function CopyButton({ text, label, class: className, onCopied }: Props) {
  const [copied, setCopied] = useState(false);
  const [refused, setRefused] = useState<string>();
  useEffect(() => {
    if (!copied) return;
    const timer = setTimeout(() => setCopied(false), 2000);
    return () => clearTimeout(timer);
  }, [copied]);

  async function copy() {
    const content = typeof text === "string" ? text : text();
    try {
      await navigator.clipboard.writeText(content);
      setCopied(true);
      onCopied?.(content);
    } catch {
      setRefused(content);
    }
  }

  return (
    <>
      <button type="button" class={className} aria-live="polite" onClick={copy}>
        <Icon name={copied ? "check" : "link"} />
        <span class="steady" data-label={label}>
          {copied ? "Copied" : label}
        </span>
      </button>
      {refused !== undefined && (
        <CopyByHand title={label} text={refused} onClose={() => setRefused(undefined)}>
          The browser does not let this page use the clipboard. Copy the text from here.
        </CopyByHand>
      )}
    </>
  );
}
