import { useId, useLayoutEffect, useRef } from "preact/hooks";
import type { Field } from "../engine/types.ts";
import { Help } from "../ui/Help.tsx";
import { Message } from "../ui/Message.tsx";
import type { Mistake } from "./review.ts";
import { Typeset } from "./Typeset.tsx";

/** A longer mended text would not fit on its button. */
const LONGEST_OFFER = 28;

interface Props {
  field: Field;
  /** Absent while the text does not parse. */
  mathml: string[] | undefined;
  mistake: Mistake | undefined;
  /** Whether the heading above it says what its label would. */
  hasHeading: boolean;
  takesFocus: boolean;
  onFocus: () => void;
  onType: (text: string) => void;
  onEnter: () => void;
  onMend: (text: string) => void;
}

/** A formula as it is typed, as it was understood, and what is wrong with it. */
export function FormulaField(props: Props) {
  const { field, mathml, mistake, onMend } = props;
  const { label, value: text } = field;
  const [inputId, helpId, messageId] = [useId(), useId(), useId()];
  const input = useRef<HTMLTextAreaElement>(null);
  useLayoutEffect(() => {
    if (props.takesFocus) input.current?.focus({ preventScroll: true });
  }, []);

  // The message stays until the next pause, but what points into the text must not outlive it.
  const { place, mended } = mistake?.text === text ? mistake : { place: null, mended: null };

  function onKeyDown(event: KeyboardEvent) {
    if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    props.onEnter();
  }

  return (
    <div class="formula-field" data-key={field.key}>
      <div class={props.hasHeading ? "visually-hidden" : "field-name"}>
        <label for={inputId}>{label}</label>
        {props.hasHeading ? (
          <span id={helpId}>{field.help}</span>
        ) : (
          <Help label={label} id={helpId}>
            {field.help}
          </Help>
        )}
      </div>
      <div class="formula-input">
        {/* An unseen copy of the text gives the field its height, and carries the underline. */}
        <div aria-hidden="true">
          {place ? text.slice(0, place[0]) : text}
          {place && <mark class={place[0] === place[1] ? "gap" : ""}>{text.slice(...place)}</mark>}
          {place && text.slice(place[1])}
          {"\n"}
        </div>
        <textarea
          id={inputId}
          ref={input}
          rows={1}
          aria-describedby={mistake ? messageId : helpId}
          aria-invalid={mistake !== undefined}
          placeholder={field.key === "define" ? "optional: s=exp(-a*r); …" : undefined}
          autocomplete="off"
          autocapitalize="off"
          autoCorrect="off"
          spellcheck={false}
          value={text}
          onFocus={props.onFocus}
          onInput={(event) => props.onType(event.currentTarget.value)}
          onKeyDown={onKeyDown}
        />
      </div>
      {mistake && (
        <div class="formula-mistake">
          <p class="field-error" role="alert" id={messageId}>
            <Message text={mistake.message} />
          </p>
          {mended !== null && (
            <button
              type="button"
              class="small"
              title={mended}
              onClick={() => {
                input.current?.focus();
                onMend(mended);
              }}
            >
              {mended.length > LONGEST_OFFER ? "Put it right" : "Write "}
              {mended.length <= LONGEST_OFFER && <code>{mended}</code>}
            </button>
          )}
        </div>
      )}
      {text.trim() && <Typeset label={`${label}, as understood`} mathml={mathml} />}
    </div>
  );
}
