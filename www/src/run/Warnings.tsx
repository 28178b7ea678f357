import { useMemo } from "preact/hooks";
import { useWasm } from "../app/wasm-context.ts";
import type { RunStatus } from "../engine/client.ts";
import { isScan, type Outcome } from "../engine/types.ts";
import { systemOf } from "../lab/form.ts";
import { Icon } from "../ui/Icon.tsx";
import { Message } from "../ui/Message.tsx";
import { Notice } from "../ui/Notice.tsx";

const WARNINGS_ID = "warnings";

/** A run in progress is too short by nature, so its warnings wait; a scan's points have ended. */
function judged({ outcome, state }: RunStatus): Outcome | undefined {
  return outcome && (isScan(outcome) || state !== "running") ? outcome : undefined;
}

export function focusWarnings(): void {
  document.getElementById(WARNINGS_ID)?.focus();
}

/** Stands by the energy, and leads to the warnings. */
export function WarningFlag({
  status,
  onPress = focusWarnings,
}: {
  status: RunStatus;
  onPress?: () => void;
}) {
  const outcome = judged(status);
  if (!outcome) return null;
  const points = isScan(outcome) ? outcome.points : [];
  const failures = isScan(outcome) ? outcome.failures.length : 0;
  const doubted = [outcome, ...points].some(({ warnings }) => warnings.length > 0);
  if (!doubted && failures === 0) return null;
  const unreliable = !isScan(outcome) && !outcome.reliable;
  return (
    <button type="button" class="quiet small flag caution" onClick={onPress}>
      <Icon name="warning" />
      {unreliable ? "Unreliable" : failures > 0 ? `${failures} failed` : "See warning"}
    </button>
  );
}

interface WarningsProps {
  status: RunStatus;
  onOpen: (link: string) => void;
}

/** What to distrust and what to change, in the words of the controls. */
export function Warnings({ status, onOpen }: WarningsProps) {
  const wasm = useWasm();
  const outcome = judged(status);
  if (!outcome) return null;
  const system = systemOf(outcome.link);
  // Several warnings often share one cause, and so one remedy.
  const remedies = outcome.warnings.map(({ remedy }) => remedy);
  return (
    <div class="warnings" id={WARNINGS_ID} tabIndex={-1} data-testid="warnings">
      {outcome.warnings.map(({ code, message, remedy }, index) => (
        <Notice
          key={code + message}
          kind="caution"
          actions={
            remedy &&
            remedies.indexOf(remedy) === index && (
              <Remedy link={outcome.link} remedy={remedy} onOpen={onOpen} />
            )
          }
        >
          <Message text={wasm.in_words_of_controls(message, system)} />
        </Notice>
      ))}
    </div>
  );
}

/** A button that runs the link with a remedy, unless the other settings rule that out. */
function Remedy({
  link,
  remedy,
  onOpen,
}: {
  link: string;
  remedy: string;
  onOpen: WarningsProps["onOpen"];
}) {
  const wasm = useWasm();
  const settings = remedy.split("&");
  const fixed = useMemo(() => {
    const apply = (link: string, setting: string) =>
      wasm.edit(link, ...(setting.split("=") as [string, string]));
    const fixed = wasm.form(settings.reduce(apply, link)).link;
    return fixed === link ? null : fixed;
  }, [link, remedy]);
  if (!fixed) return null;
  return (
    <button type="button" onClick={() => onOpen(fixed)}>
      Run with {settings.map((setting) => wasm.control_setting(systemOf(link), setting)).join(", ")}
    </button>
  );
}
