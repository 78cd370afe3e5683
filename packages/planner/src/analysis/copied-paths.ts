import { type Path, partsOfResult, type Returned } from "@millrace/sdk";

/** The values of the row that a result copies or spreads. */
export function copiedPathsOf(returned: Returned): Path[] {
  return partsOfResult(returned).flatMap((part) =>
    "spread" in part ? [part.spread] : "path" in part ? [part.path] : [],
  );
}
