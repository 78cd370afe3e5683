import type { CountWindows, Numbering, OperatorOf, TimeWindows, WindowResult } from "@millrace/sdk";

/**
 * Ends a stage of a stream. It spreads elements by their `keys`, brings all to `one` bucket, or writes each partition
 * to its `own`. Unlike an exchange it carries timestamps and watermarks, and holds nothing back.
 */
export interface SendOperation {
  readonly kind: "send";
  readonly to: "keys" | "one" | "own";
  readonly buckets: number;
}

/** The other steps that only streams have. */
export type StreamOperation =
  /** Takes what was sent, or a source's elements, or `copies` of those. */
  | { readonly kind: "listen"; readonly copies?: boolean }
  /** Puts the partitions of spread keys back into one sequence. */
  | { readonly kind: "rejoin" }
  /** `toStream` reads its inputs one after the other; `clock` stamps processing time; `toRows` drops all stamps. */
  | { readonly kind: "toStream" | "clock" | "toRows" }
  | OperatorOf<"assignTimestamps" | "keyBy" | "rolling" | "mapWithState">
  | ({ readonly kind: "numberElements" } & Numbering)
  | { readonly kind: "mapElementsAsync"; readonly calls: OperatorOf<"mapAsync"> }
  | { readonly kind: "countWindow"; readonly windows: CountWindows; readonly result: WindowResult }
  | {
      readonly kind: "timeWindow";
      readonly windows: TimeWindows;
      /** Without one, the step gives the late elements. */
      readonly result: WindowResult | undefined;
      readonly countsLate: boolean;
      /** When it warns of late elements that nothing reads. An unbounded stream has no end to wait for. */
      readonly warnsOfLate: "never" | "atEnd" | "atOnce";
      /** By how much it takes the watermark to be lower. */
      readonly lag: number;
      /** It must copy an element to keep it. */
      readonly isBorrowed: boolean;
    }
  | {
      readonly kind: "interleave";
      readonly order: "input" | "arrival" | "watermark";
      /** The inputs that must be read even while it waits for another, which may depend on them. */
      readonly readAhead: readonly boolean[];
      /** The inputs that are unbounded, and so bring the markers of checkpoints. */
      readonly areLive: readonly boolean[];
    };
