interface Props {
  subject: string;
  /** By format. */
  saves: Record<string, () => void>;
  onSaved?: () => void;
}

/** A button for each format that `subject` can be saved in. */
export function Saves({ subject, saves, onSaved }: Props) {
  return (
    <div class="saves">
      {Object.entries(saves).map(([format, save]) => (
        <button
          key={format}
          type="button"
          class="quiet small"
          aria-label={`Save ${subject} as ${format}`}
          title={`Save as ${format}`}
          onClick={() => {
            save();
            onSaved?.();
          }}
        >
          {format}
        </button>
      ))}
    </div>
  );
}
