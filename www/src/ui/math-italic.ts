/** A maths font holds its italics at Unicode's mathematical letters. */
export function mathItalic(text: string): string {
  return text.replace(/[A-Za-zα-ω]/g, (letter) => {
    if (letter === "h") return "ℎ";
    const [first, firstItalic] =
      letter <= "Z" ? ["A", 0x1d434] : letter <= "z" ? ["a", 0x1d44e] : ["α", 0x1d6fc];
    return String.fromCodePoint(firstItalic + letter.charCodeAt(0) - first.charCodeAt(0));
  });
}
