// The format in which the module is asked and answers: see module/exchange.hpp.

export type Bytes = Uint8Array<ArrayBuffer>;

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export const toBytes = (text: string): Bytes => encoder.encode(text) as Bytes;
export const toText = (bytes: Uint8Array): string => decoder.decode(bytes);

export function joinBytes(parts: readonly Uint8Array[]): Bytes {
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let place = 0;
  for (const part of parts) {
    whole.set(part, place);
    place += part.length;
  }
  return whole;
}

export function sameBytes(one: Uint8Array, other: Uint8Array): boolean {
  return one.length === other.length && one.every((byte, place) => byte === other[place]);
}

export type Field = readonly [key: string, value: string | Uint8Array];

export function writeRequest(fields: readonly Field[]): Bytes {
  return joinBytes(
    fields.flat().flatMap((field) => {
      const bytes = typeof field === "string" ? toBytes(field) : field;
      const size = new DataView(new ArrayBuffer(4));
      size.setUint32(0, bytes.length, true);
      return [new Uint8Array(size.buffer), bytes];
    }),
  );
}

/** One reply, whose fields are taken in order. */
export class Reply {
  readonly kind: string;
  private readonly sizes: DataView;
  private place = 0;

  constructor(private readonly message: Bytes) {
    this.sizes = new DataView(message.buffer, message.byteOffset, message.length);
    this.kind = this.text();
  }

  bytes(): Bytes {
    const start = this.place + 4;
    this.place = start + this.sizes.getUint32(this.place, true);
    return this.message.subarray(start, this.place);
  }

  text(): string {
    return toText(this.bytes());
  }

  number(): number {
    return Number(this.text());
  }

  /** Calls `take` until no field is left. */
  rest<Item>(take: () => Item): Item[] {
    const items: Item[] = [];
    while (this.place < this.message.length) items.push(take());
    return items;
  }
}
