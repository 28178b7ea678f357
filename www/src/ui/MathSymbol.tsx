/** A symbol of the parameter table, such as `α`, `Δt` or `ω_y`, set as in the formulas. */
export function MathSymbol({ text }: { text: string }) {
  const [base = "", subscript] = text.split("_");
  return (
    <span class="math-symbol" aria-hidden="true">
      {italic(base)}
      {subscript && <sub>{italic(subscript)}</sub>}
    </span>
  );
}

/** The maths font holds its italics at Unicode's mathematical letters. */
function italic(text: string): string {
  if (/[a-z]{3}/i.test(text)) return text;
  return text.replace(/[A-Za-zα-ω]/g, (letter) => {
    if (letter === "h") return "ℎ";
    const [first, firstItalic] =
      letter <= "Z" ? ["A", 0x1d434] : letter <= "z" ? ["a", 0x1d44e] : ["α", 0x1d6fc];
    return String.fromCodePoint(firstItalic + letter.charCodeAt(0) - first.charCodeAt(0));
  });
}
