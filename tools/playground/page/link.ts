// A program in a URL's fragment, which a browser never sends to the server: `v1.`, then the program's JSON, compressed
// in zlib's format and written in base64url.
import { type Bytes, joinBytes, toBytes } from "../engine/messages.ts";
import { laterVersion, type Program, readProgram, Unreadable, version, writeProgram } from "./program.ts";

const longestFragment = 100_000;
const mostUnpacked = 1 << 20;

const tooLarge = () => new Unreadable("it is larger than a link may be: 100,000 characters, or 1 MiB when unpacked");
const damaged = () => new Unreadable("it is damaged, or has been cut short");

/** It is fed in small pieces, so that a compression bomb is noticed before much of it has gone off. */
async function pipe(bytes: Bytes, through: CompressionStream | DecompressionStream): Promise<Bytes> {
  let fed = 0;
  const pieces = new ReadableStream<BufferSource>({
    pull(controller) {
      if (fed >= bytes.length) return controller.close();
      controller.enqueue(bytes.slice(fed, fed + 1024));
      fed += 1024;
    },
  });
  const reader = pieces.pipeThrough(through).getReader();
  const parts: Uint8Array[] = [];
  for (let size = 0; size <= mostUnpacked; ) {
    const { done, value } = await reader.read();
    if (done) return joinBytes(parts);
    parts.push(value);
    size += value.length;
  }
  reader.cancel().catch(() => {});
  throw tooLarge();
}

/** Throws Unreadable, and makes no link, if that link would be refused. */
export async function writeFragment(program: Program): Promise<string> {
  const plain = toBytes(writeProgram(program));
  if (plain.length > mostUnpacked) throw tooLarge();
  const packed = await pipe(plain, new CompressionStream("deflate"));
  const letters = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(""));
  const fragment = `v${version}.${letters.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
  if (fragment.length > longestFragment) throw tooLarge();
  return fragment;
}

async function unpack(letters: string): Promise<string> {
  try {
    const characters = atob(letters.replaceAll("-", "+").replaceAll("_", "/"));
    const packed = Uint8Array.from(characters, (character) => character.charCodeAt(0));
    return new TextDecoder("utf-8", { fatal: true }).decode(await pipe(packed, new DecompressionStream("deflate")));
  } catch (error) {
    throw error instanceof Unreadable ? error : damaged();
  }
}

/** Throws Unreadable. */
export async function readFragment(fragment: string): Promise<Program> {
  const mark = /^v([1-9]\d{0,5})\./.exec(fragment);
  if (!mark) throw new Unreadable("it is not a link to a program");
  if (Number(mark[1]) > version) throw laterVersion(Number(mark[1]));
  if (fragment.length > longestFragment) throw tooLarge();
  return readProgram(await unpack(fragment.slice(mark[0].length)));
}
