import { nextTurn } from "./turns.js";

/** Numbers written between two turns of the event loop: about 1 ms of work. */
const SLICE = 4096;

/**
 * Writes an answer as JSON, pausing within long lists so that other requests go on. Unlike
 * `JSON.stringify`, it throws rather than turn NaN or an infinity into null.
 */
export async function encodeJson(answer: unknown): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let text = "";
  let sincePause = 0;
  for (const { piece, count } of pieces(answer, "answer")) {
    text += piece;
    sincePause += count;
    if (sincePause < SLICE) continue;
    chunks.push(Buffer.from(text));
    text = "";
    sincePause = 0;
    await nextTurn();
  }
  return Buffer.concat([...chunks, Buffer.from(text)]);
}

function* pieces(value: unknown, path: string): Generator<{ piece: string; count: number }> {
  const mark = (piece: string): { piece: string; count: number } => ({ piece, count: 1 });
  if (Array.isArray(value) || value instanceof Float64Array) {
    yield mark("[");
    for (let start = 0; start < value.length; start += SLICE) {
      const part = value.slice(start, start + SLICE);
      const slice: unknown[] = Array.isArray(part) ? part : Array.from(part);
      if (start > 0) yield mark(",");
      if (slice.every(Number.isFinite)) {
        yield { piece: JSON.stringify(slice).slice(1, -1), count: slice.length };
        continue;
      }
      for (const [index, item] of slice.entries()) {
        if (index > 0) yield mark(",");
        yield* pieces(item, `${path}[${start + index}]`);
      }
    }
    yield mark("]");
  } else if (typeof value === "object" && value !== null) {
    yield mark("{");
    const entries = Object.entries(value).filter(([, item]) => item !== undefined);
    for (const [index, [key, item]] of entries.entries()) {
      yield mark(`${index > 0 ? "," : ""}${JSON.stringify(key)}:`);
      yield* pieces(item, `${path}.${key}`);
    }
    yield mark("}");
  } else if (value === undefined || (typeof value === "number" && !Number.isFinite(value))) {
    throw new Error(`${path} is ${value}, which JSON cannot hold.`);
  } else {
    yield mark(JSON.stringify(value));
  }
}
