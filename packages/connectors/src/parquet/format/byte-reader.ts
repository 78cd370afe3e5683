import { bufferOf, bytesOf } from "@millrace/columns";

/** Reads through bytes that may be damaged: it throws rather than pass their end. */
export class ByteReader {
  readonly bytes: Uint8Array;
  at = 0;
  #buffer: Buffer | undefined;

  constructor(bytes: Uint8Array) {
    // One class of array keeps the loops over it monomorphic.
    this.bytes = bytesOf(bytes);
  }

  get left(): number {
    return this.bytes.length - this.at;
  }

  byte(): number {
    if (this.at >= this.bytes.length) throw cutShort();
    return this.bytes[this.at++];
  }

  /** Gives the position that it skips from. */
  skip(length: number): number {
    if (!(length >= 0 && length <= this.left)) throw cutShort();
    this.at += length;
    return this.at - length;
  }

  take(length: number): Uint8Array {
    return this.bytes.subarray(this.skip(length), this.at);
  }

  /** What it has passed since the position `start`. */
  textSince(start: number, encoding: BufferEncoding): string {
    this.#buffer ??= bufferOf(this.bytes);
    return this.#buffer.toString(encoding, start, this.at);
  }

  uint32(): number {
    return (this.byte() | (this.byte() << 8) | (this.byte() << 16) | (this.byte() << 24)) >>> 0;
  }

  /** Exact up to 2^53. */
  varint(): number {
    let value = 0;
    for (let scale = 1; scale < 2 ** 70; scale *= 128) {
      const byte = this.byte();
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
    throw new Error("a number has no end");
  }

  zigzag(): number {
    const value = this.varint();
    return value % 2 === 0 ? value / 2 : -(value + 1) / 2;
  }

  /** A zigzag number of 64 bits, as its low and its high word. */
  zigzagWords(): [low: number, high: number] {
    const start = this.at;
    this.varint();
    let value = 0n;
    for (let at = this.at - 1; at >= start; at--) value = (value << 7n) | BigInt(this.bytes[at] & 0x7f);
    value = (value >> 1n) ^ -(value & 1n);
    return [Number(BigInt.asIntN(32, value)), Number(BigInt.asIntN(32, value >> 32n))];
  }
}

export const cutShort = (): Error => new Error("the data ends early");
