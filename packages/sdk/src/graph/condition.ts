// What a filter asks of a row, in a form that a source can hold against its statistics.

export interface Comparison {
  readonly kind: "compare";
  readonly field: string;
  /** `==` stands for `===` too. */
  readonly operator: "<" | "<=" | ">" | ">=" | "==";
  /** A `Date` is given as its time. */
  readonly constant: number | bigint | string;
}

export type Condition =
  | Comparison
  | { readonly kind: "and" | "or"; readonly left: Condition; readonly right: Condition }
  | { readonly kind: "not"; readonly inner: Condition }
  | { readonly kind: "unknown" };
