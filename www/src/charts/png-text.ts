/** The signature and the IHDR chunk, which must come first. */
const HEADER_BYTES = 33;

/** Adds an iTXt chunk for each keyword. A canvas has no way to write them. */
export function withText(png: Blob, texts: Record<string, string>): Blob {
  const chunks = Object.entries(texts).flatMap(([keyword, text]) => {
    // The five zeros: end of keyword, no compression (two), no language, no translation.
    const body = new TextEncoder().encode(`iTXt${keyword}\0\0\0\0\0${text}`);
    return [bigEndian(body.length - 4), body, bigEndian(crc32(body))];
  });
  const parts = [png.slice(0, HEADER_BYTES), ...chunks, png.slice(HEADER_BYTES)];
  return new Blob(parts, { type: png.type });
}

function bigEndian(value: number): ArrayBuffer {
  const view = new DataView(new ArrayBuffer(4));
  view.setUint32(0, value);
  return view.buffer;
}

function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}
