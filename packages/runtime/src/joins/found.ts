// Loops over what an index has found: a number for each key, or -1.

/** The positions of the keys that were found, or of the others. */
export function positionsFound(found: Int32Array, isFound: boolean): Int32Array {
  const positions = new Int32Array(found.length);
  return positions.subarray(0, listFound(found, Number(isFound), positions));
}

/** Without a branch, as matches may come at random. */
function listFound(found: Int32Array, isFound: number, positions: Int32Array): number {
  let count = 0;
  for (let index = 0; index < found.length; index++) {
    positions[count] = index;
    count += (found[index] >>> 31) ^ isFound;
  }
  return count;
}

/** 1 for each key that was not found, and 0 for the others. */
export function flagsOfMissing(found: Int32Array): Int32Array {
  const flags = new Int32Array(found.length);
  for (let index = 0; index < found.length; index++) flags[index] = found[index] >>> 31;
  return flags;
}

/** For each of the `kept` keys its entry in `rows`, or -1. It writes over `found`, so `kept` must rise. */
export function rowsFound(found: Int32Array, kept: Int32Array, rows: Int32Array): Int32Array {
  const entries = found.subarray(0, kept.length);
  for (let index = 0; index < kept.length; index++) {
    const number = found[kept[index]];
    entries[index] = number < 0 ? -1 : rows[number];
  }
  return entries;
}
