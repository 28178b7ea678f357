/** A button for each format that `subject` can be saved in. */
export function Saves({ subject, saves }: { subject: string; saves: Record<string, () => void> }) {
  return (
    <>
      {Object.entries(saves).map(([format, save]) => (
        <button
          key={format}
          type="button"
          class="quiet small"
          aria-label={`Save ${subject} as ${format}`}
          title={`Save as ${format}`}
          onClick={save}
        >
          {format}
        </button>
      ))}
    </>
  );
}
