/**
 * A pack is one file of blocks: the length of its list of keys in four bytes, that list as JSON, and the blocks.
 * Its name is the hash of all that. So there is no index to damage, and no file that is not counted.
 */
import { subtle } from "node:crypto";
import { open, readFile } from "node:fs/promises";
import { basename } from "node:path";
import { fromBytes, toBytes } from "../bytes.js";

export type PackedBlocks = Map<string, Buffer>;

export interface Pack {
  name: string;
  bytes: number;
  keys: string[];
}

const LENGTH_BYTES = 4;

export async function encodePack(blocks: PackedBlocks): Promise<{ pack: Pack; content: Buffer }> {
  const keys = [...blocks.keys()];
  const list = Buffer.from(JSON.stringify(keys));
  const content = Buffer.concat([Buffer.alloc(LENGTH_BYTES), list, toBytes(blocks)]);
  content.writeUInt32LE(list.length);
  return { pack: { name: await nameOf(content), bytes: content.length, keys }, content };
}

/** Reads only the keys. Throws if the file does not look like a pack. */
export async function inspectPack(path: string): Promise<Pack & { writtenAt: number }> {
  const file = await open(path);
  try {
    const { size, mtimeMs } = await file.stat();
    const read = async (position: number, length: number): Promise<Buffer> =>
      (await file.read(Buffer.alloc(Math.min(length, size)), { position })).buffer;
    const length = (await read(0, LENGTH_BYTES)).readUInt32LE();
    const keys = [...JSON.parse(String(await read(LENGTH_BYTES, length)))];
    return { name: basename(path), bytes: size, keys, writtenAt: mtimeMs };
  } finally {
    await file.close();
  }
}

/** Throws if any bit has changed. */
export async function readPack(path: string): Promise<PackedBlocks> {
  const content = await readFile(path);
  if ((await nameOf(content)) !== basename(path)) throw new Error(`${path} does not match its hash.`);
  return fromBytes(content.subarray(LENGTH_BYTES + content.readUInt32LE())) as PackedBlocks;
}

async function nameOf(content: Buffer): Promise<string> {
  return `${Buffer.from(await subtle.digest("SHA-256", content)).toString("hex", 0, 16)}.pack`;
}
