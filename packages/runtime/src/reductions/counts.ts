import { Fixed } from "@millrace/columns";
import { type Column, SAFE_INT } from "@millrace/sdk";
import { withRoom } from "../keys/key-words.ts";
import type { Accumulator } from "./accumulator.ts";

export class Counts implements Accumulator<unknown> {
  #counts = new Float64Array();
  #size = 0;

  get weight(): number {
    return 8 * this.#size;
  }

  add(groups: Int32Array, size: number): void {
    const counts = this.#grownTo(size);
    for (let index = 0; index < groups.length; index++) counts[groups[index]]++;
  }

  merge(groups: Int32Array, size: number, states: Column): void {
    const [counts, later] = [this.#grownTo(size), states.values() as ArrayLike<number>];
    for (let index = 0; index < groups.length; index++) counts[groups[index]] += later[index];
  }

  states(first: number): Column {
    return new Fixed(SAFE_INT, this.#counts.subarray(first, this.#size));
  }

  results(count: number): Column {
    return new Fixed(SAFE_INT, this.#counts.subarray(0, count));
  }

  #grownTo(size: number): Float64Array {
    this.#size = size;
    this.#counts = withRoom(this.#counts, size);
    return this.#counts;
  }
}
