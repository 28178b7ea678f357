import CRC32 from "crc-32";

/** The signature and the IHDR chunk, which must come first. */
const HEADER_BYTES = 33;

const INCHES_IN_A_METRE = 1 / 0.0254;

/** Adds the resolution, and a text for each keyword. A canvas has no way to write them. */
export function withChunks(png: Blob, dotsPerInch: number, texts: Record<string, string>): Blob {
  const encoded = (text: string) => new TextEncoder().encode(text);
  const dots = bigEndian(Math.round(dotsPerInch * INCHES_IN_A_METRE));
  const bodies = [
    // The 1 says that the dots are counted per metre.
    Uint8Array.of(...encoded("pHYs"), ...dots, ...dots, 1),
    // The five zeros: end of keyword, no compression (two), no language, no translation.
    ...Object.entries(texts).map(([keyword, text]) => encoded(`iTXt${keyword}\0\0\0\0\0${text}`)),
  ];
  const chunks = bodies.flatMap((body) => [
    bigEndian(body.length - 4),
    body,
    bigEndian(CRC32.buf(body)),
  ]);
  const parts = [png.slice(0, HEADER_BYTES), ...chunks, png.slice(HEADER_BYTES)];
  return new Blob(parts, { type: png.type });
}

function bigEndian(value: number): Uint8Array<ArrayBuffer> {
  return Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);
}
