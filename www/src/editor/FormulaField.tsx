import { useId, useLayoutEffect, useRef } from "preact/hooks";
import type { Field } from "../engine/types.ts";
import { Help } from "../ui/Help.tsx";
import { Message } from "../ui/Message.tsx";
import type { Mistake } from "./review.ts";
import { Typeset } from "./Typeset.tsx";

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
  onFix: (text: string) => void;
}

/** A formula as it is typed, as it was understood, and what is wrong with it. */
export function FormulaField(props: Props) {
  const { field, mathml, mistake, onFix } = props;
  const { label, value: text } = field;
  const [inputId, helpId, messageId] = [useId(), useId(), useId()];
  const input = useRef<HTMLTextAreaElement>(null);
  useLayoutEffect(() => {
    if (props.takesFocus) input.current?.focus({ preventScroll: true });
  }, []);

  // The message stays until the next pause, but what points into the text must not outlive it.
  const { place, fixes } = mistake?.text === text ? mistake : { place: null, fixes: [] };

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
          {fixes.map(({ text: fixed, shown }, index) => (
            <button
              key={fixed}
              type="button"
              class="small"
              onClick={() => {
                input.current?.focus();
                onFix(fixed);
              }}
            >
              {index === 0 ? "Write " : "Or write "}
              <code>{shown}</code>
            </button>
          ))}
        </div>
      )}
      {text.trim() && <Typeset label={`${label}, as understood`} mathml={mathml} />}
    </div>
  );
}
