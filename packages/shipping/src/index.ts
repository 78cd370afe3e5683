import type { Gives, RowUse } from "@millrace/sdk";
import type { AnyFunction, Received, ReceiveOptions, Root, Shipment, ShipOptions } from "./shipment.ts";

export { libraryCodecOf } from "./library-values.ts";
export type { AnyFunction, ModuleReference, Received, ReceiveOptions, Root, Shipment } from "./shipment.ts";
export { travelsByFields } from "./travels-by-fields.ts";

/**
 * Packs values, and all that their functions capture, into bytes for `receive`. Identity and cycles are kept across
 * all roots. Fails with `NOT_SHIPPABLE` if something cannot travel.
 */
export async function ship(roots: readonly Root[], options: ShipOptions = {}): Promise<Shipment> {
  const { packClosedArrows } = await import("./pack/closed-arrows.ts");
  const quick = options.setups?.length ? undefined : packClosedArrows(roots);
  return quick ?? (await import("./pack/pack.ts")).pack(roots, options);
}

/**
 * Makes the values that `ship` packed, in any thread or process. Each call gives fresh copies. A payload is code, so
 * it must come from a sender that is trusted.
 */
export async function receive(payload: Uint8Array, options: ReceiveOptions = {}): Promise<Received> {
  const { unpack } = await import("./receive/unpack.ts");
  return unpack(payload, options);
}

/** Loads what `receive` would. */
export function preloadReceiver(): Promise<unknown> {
  return import("./receive/unpack.ts");
}

/** What `fn` does with the row that it is given, or with the pair of rows in its first two parameters. */
export async function rowUseOf(fn: AnyFunction, rows: 1 | 2, gives: Gives = "one"): Promise<RowUse> {
  const { findRowUse } = await import("./syntax/row-use.ts");
  return findRowUse(fn, rows, gives, () => import("./modules/constants.ts"));
}

/** Every object that these values hold or their functions capture, at any depth; undefined if that is not certain. */
export async function reachableFrom(roots: readonly unknown[]): Promise<Set<unknown> | undefined> {
  const { findReachable } = await import("./pack/reach.ts");
  return findReachable(roots);
}
