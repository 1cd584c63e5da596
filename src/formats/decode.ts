import { isAscii } from "node:buffer";
import type { ReadAs } from "../api/table-format.js";
import { fileRefusal } from "./sheet.js";

export interface DecodedText {
  text: string;
  encoding: ReadAs["encoding"];
}

/** First bytes of the binary files that people upload by mistake, with what to do instead. */
const BINARY_SIGNATURES: [signature: string, kind: string, cure: string][] = [
  ["PK\x03\x04", "a zip archive (.xlsx, .ods or .npz)", "save the table as CSV"],
  ["\xd0\xcf\x11\xe0", "an Excel workbook", "save the sheet as CSV"],
  ["\x93NUMPY", "a NumPy .npy array", "write it with numpy.savetxt"],
  ["\x89HDF", "an HDF5 file", "write the table as text"],
  ["MATLAB 5.0", "a MATLAB .mat file", "write the table with writematrix"],
  ["\x1f\x8b", "compressed with gzip", "unpack it first"],
];

/** The text of a file, without its byte-order mark. */
export function decode(bytes: Uint8Array): DecodedText {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const start = buffer.toString("latin1", 0, 16);
  for (const [signature, kind, cure] of BINARY_SIGNATURES) {
    if (start.startsWith(signature)) throw fileRefusal("not-text", `The file is ${kind}; ${cure}.`);
  }
  const decoded = decodeUnicode(buffer) ?? {
    // Digits and separators are the same in every legacy code page, so the choice affects only titles.
    text: buffer.toString("latin1", start.startsWith("\xef\xbb\xbf") ? 3 : 0),
    encoding: "latin1",
  };
  if (decoded.text.includes("\0")) {
    throw fileRefusal("not-text", "The file holds binary data; save it as text in UTF-8 or UTF-16.");
  }
  return decoded;
}

function decodeUnicode(bytes: Buffer): DecodedText | undefined {
  const encoding = unicodeEncoding(bytes);
  // TextDecoder would pass through UTF-16, and so take several times the file's size.
  if (encoding === "utf-8" && isAscii(bytes)) return { text: bytes.toString("latin1"), encoding };
  try {
    return { text: new TextDecoder(encoding, { fatal: true }).decode(bytes), encoding };
  } catch {
    return undefined;
  }
}

function unicodeEncoding([first, second]: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" {
  // Without a byte-order mark, UTF-16 shows in the zero byte of its first character.
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || first === 0) return "utf-16be";
  return "utf-8";
}
