import type { OperationOf, Routing } from "@millrace/planner";
import { type Column, invalidArgument } from "@millrace/sdk";
import { encodeKeys } from "../keys/encode-keys.ts";
import { hashKeys } from "../keys/hash.ts";
import { splitKeyed } from "../rows/keyed.ts";
import type { Subtask } from "../task/subtask.ts";
import { RangeSearch } from "./range-search.ts";

/** Picks the bucket of each row. */
export type Router = (batch: Column) => Int32Array;

export function routerFor({ data, context, scope }: Subtask, { routing, buckets }: OperationOf<"exchange">): Router {
  switch (routing.by) {
    case "single":
      return ({ length }) => new Int32Array(length);
    case "turns": {
      let next = context.partition;
      return ({ length }) => new Int32Array(length).map(() => next++ % buckets);
    }
    case "hash":
      return (batch) => hashBuckets(splitKeyed(batch).keys, buckets);
    case "hashOfFirst":
      return (batch) => hashBuckets(splitKeyed(batch).keys.field("0") as Column, buckets);
    case "tag":
      return eachKey((tag) => (typeof tag === "number" ? tag % buckets : buckets - 1));
    case "range":
      return rangeRouter(scope.codec.decode(data.bounds as Uint8Array), routing);
    case "custom": {
      const { fn } = routing;
      return eachKey((key) => {
        const bucket = fn(key, buckets, context) as number;
        if (Number.isInteger(bucket) && bucket >= 0 && bucket < buckets) return bucket;
        throw invalidArgument("The partition", `a whole number from 0 to ${buckets - 1}`, bucket);
      });
    }
  }
}

function eachKey(bucketOf: (key: unknown) => number): Router {
  return (batch) => {
    const keys = splitKeyed(batch).keys.values();
    const chosen = new Int32Array(keys.length);
    for (let index = 0; index < chosen.length; index++) chosen[index] = bucketOf(keys[index]);
    return chosen;
  };
}

function hashBuckets(keys: Column, buckets: number): Int32Array {
  const chosen = hashKeys(keys);
  for (let index = 0; index < chosen.length; index++) chosen[index] = bucketOfHash(chosen[index], buckets);
  return chosen;
}

/** By the high bits, as the key tables of streams go by the low ones. */
export function bucketOfHash(hash: number, buckets: number): number {
  return Math.floor(((hash >>> 0) * buckets) / 2 ** 32);
}

/** A key goes to the first range whose bound it does not pass. */
function rangeRouter(bounds: Column, { descending, ranges }: Extract<Routing, { by: "range" }>): Router {
  const search = new RangeSearch(encodeKeys(bounds, descending));
  return (batch) => {
    const places = search.placesOf(encodeKeys(splitKeyed(batch).keys, descending));
    if (!ranges) for (let index = 0; index < places.length; index++) places[index] >>= 1;
    return places;
  };
}
