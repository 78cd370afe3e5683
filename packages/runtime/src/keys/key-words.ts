// Keys as runs of 32-bit words that compare, unsigned and word by word, just as `compareKeys` compares the keys.
// Equal keys have equal words, so one hash table and one radix sort serve every kind of key, in every kind of column.
// The checksum of an id store is made of these words too: see `ids/entry-hashes.ts` before changing them.

/** A value's first word tells its kind. A number is the two words of a double, made to sort; those lie in between. */
export const Tag = {
  /** Closes an array or a record. */
  End: 0,
  Null: 1,
  False: 2,
  True: 3,
  NotANumber: 0xfff80000 | 0,
  /** Its lower half holds the string's first two bytes. */
  String: 0xfff90000 | 0,
  Date: 0xfffa0000 | 0,
  Bytes: 0xfffb0000 | 0,
  Array: 0xfffc0000 | 0,
  Record: 0xfffd0000 | 0,
  /** After a double: the number is a little more than that, by the words that follow. */
  More: -1,
} as const;

/** Flipping it makes unsigned words compare as signed ones. */
export const SIGN = 0x80000000 | 0;

/** What a key is taken to go on with. Only `More` can follow where another key ends, and descending order inverts it. */
export const PAST_END = 0x80000000 | 0;

/** Key `i` is `words[starts[i]]` up to `words[ends[i]]`. */
export interface KeyWords {
  readonly words: Int32Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

export function fromOffsets(words: Int32Array, offsets: Int32Array): KeyWords {
  return { words, starts: offsets.subarray(0, -1), ends: offsets.subarray(1) };
}

/** Whether key `i` is just `words[i]`. No key is without words, and keys lie in their order. */
export const areSingleWords = ({ words, starts }: KeyWords): boolean => words.length === starts.length;

/** Compares key `i` of `a` with key `j` of `b`, which are known to agree in their first `skip` words. */
export function compareAt(a: KeyWords, i: number, b: KeyWords, j: number, skip = 0): number {
  const endA = a.ends[i];
  const endB = b.ends[j];
  for (let atA = a.starts[i] + skip, atB = b.starts[j] + skip; atA < endA || atB < endB; atA++, atB++) {
    const wordA = atA < endA ? a.words[atA] : PAST_END;
    const wordB = atB < endB ? b.words[atB] : PAST_END;
    if (wordA !== wordB) return (wordA ^ SIGN) < (wordB ^ SIGN) ? -1 : 1;
  }
  return 0;
}

/** An array of at least `length` entries that begins as `array` does, and goes on with zeros. */
export function withRoom<A extends Int32Array | Float64Array | Uint8Array>(array: A, length: number): A {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => A)(2 * length);
  larger.set(array);
  return larger;
}
