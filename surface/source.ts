// Bytes to text. What is not valid in the file's encoding becomes U+FFFD, which the lexer allows only in comments.
// So a comment may be in Latin-1 or any other code page, and nothing that has a meaning is ever guessed.

const SAMPLE_BYTES = 1024;

type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "utf-32le" | "utf-32be";

const BYTE_ORDER_MARKS: readonly (readonly [Encoding, readonly number[]])[] = [
  ["utf-32le", [0xff, 0xfe, 0, 0]], ["utf-32be", [0, 0, 0xfe, 0xff]], ["utf-16le", [0xff, 0xfe]], ["utf-16be", [0xfe, 0xff]],
];

function detect(bytes: Uint8Array): Encoding {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte));
  if (marked) return marked[0];
  // Without a mark, UTF-16 shows by the zero half of each ASCII character.
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  const dominates = (side: number): boolean =>
    zeros[side] > 1 && zeros[side] > sample.length / 32 && zeros[side] > 4 * zeros[1 - side];
  return dominates(1) ? "utf-16le" : dominates(0) ? "utf-16be" : "utf-8";
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = "";
  for (let offset = 4; offset < bytes.length; offset += 4) {
    const code = offset + 4 <= bytes.length ? view.getUint32(offset, littleEndian) : Infinity;
    text += code <= 0x10ffff ? String.fromCodePoint(code) : "\uFFFD";
  }
  return text;
}

/** The text of a source file, without its byte-order mark. */
export function decodeSource(bytes: Uint8Array): string {
  const encoding = detect(bytes);
  if (encoding === "utf-32le" || encoding === "utf-32be") return decodeUtf32(bytes, encoding === "utf-32le");
  return new TextDecoder(encoding).decode(bytes);
}
