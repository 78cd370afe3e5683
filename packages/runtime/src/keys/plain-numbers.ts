import { Fixed } from "@millrace/columns";
import type { DataType, FixedVector } from "@millrace/sdk";

/** Whether functions get its values as numbers, just as they are stored. */
export const isPlainNumber = (type: DataType): boolean =>
  type.kind === "safeInt" || type.kind === "float" || (type.kind === "int" && type.bits < 64);

/** The values of such a vector, as doubles. A null has any value. */
export function plainNumbers({ type, bytes }: FixedVector): Float64Array {
  const numbers = new Fixed(type, bytes).values() as ArrayLike<number>;
  return numbers instanceof Float64Array ? numbers : new Float64Array(numbers);
}
