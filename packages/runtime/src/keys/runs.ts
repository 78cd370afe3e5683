import type { Column } from "@millrace/sdk";
import { encodeAlikeKeys } from "./alike-keys.ts";
import { encodeKeys } from "./encode-keys.ts";
import { areSingleWords, compareAt, type KeyWords } from "./key-words.ts";

/** Numbers the runs of equal keys in each batch of a sorted flow. The last run of the batch before, if there was one, is number 0. */
export class Runs {
  #last: KeyWords | undefined;

  number(column: Column): Int32Array {
    const runs = new Int32Array(column.length);
    const [first, last] = [0, runs.length - 1].map((at) => encodeKeys(column.slice(at, at + 1)));
    runs[0] = this.#last && compareAt(this.#last, 0, first, 0) !== 0 ? 1 : 0;
    this.#last = last;
    if (compareAt(first, 0, last, 0) === 0) return runs.fill(runs[0]);
    const keys = encodeAlikeKeys(column);
    if (areSingleWords(keys)) numberRestOfWords(keys.words, runs);
    else numberRest(keys, runs);
    return runs;
  }
}

/** Goes on from the number of the first key. */
function numberRest(keys: KeyWords, runs: Int32Array): void {
  for (let index = 1; index < runs.length; index++)
    runs[index] = runs[index - 1] + (compareAt(keys, index - 1, keys, index) & 1);
}

function numberRestOfWords(words: Int32Array, runs: Int32Array): void {
  for (let index = 1, run = runs[0], last = words[0]; index < runs.length; index++) {
    const differing = words[index] ^ last;
    last = words[index];
    // No branch, as the processor could not guess it.
    run += (differing | (0 - differing)) >>> 31;
    runs[index] = run;
  }
}

/** Whether the row at `index` is in another run than the row before it, which may be of the batch before. */
export function startsRun(runs: Int32Array, index: number): boolean {
  return runs[index] !== (index === 0 ? 0 : runs[index - 1]);
}
