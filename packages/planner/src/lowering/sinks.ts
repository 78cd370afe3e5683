import { type DataType, MillraceError, type OperatorOf, type OutputSpec, recordOf } from "@millrace/sdk";
import { hasFixedColumns } from "../analysis/fixed-columns.ts";
import type { Stage, Step } from "../plan.ts";
import type { Builder } from "./builder.ts";

/** A sink that writes folders gets its rows sorted by folder, so that it has one file open however many there are. */
export async function write(builder: Builder, operator: OperatorOf<"write">, input: Step): Promise<Stage> {
  const { type } = builder.facts;
  const names = partitionFields(operator.spec);
  if (names.length === 0) {
    const rows = { rowType: type, hasFixedColumns: hasFixedColumns(builder.node, builder.draft) };
    return builder.stage("sink", { ...operator, ...rows }, input);
  }
  const rowType = withoutFields(type, names);
  const keyed = await builder.keyed(input, names, "all", { namesFolders: true });
  const sorted = builder.pass({ kind: "sort", descending: [false] }, keyed, {
    note: "Sorted so that each task writes one folder at a time.",
  });
  return builder.stage("sink", { ...operator, rowType }, builder.pass({ kind: "dropKey" }, sorted));
}

export function partitionFields(spec: OutputSpec): readonly string[] {
  return ("path" in spec && spec.options.partitionBy) || [];
}

function withoutFields(type: DataType, names: readonly string[]): DataType {
  if (type.kind === "tuple") {
    throw new MillraceError(
      "INVALID_ARGUMENT",
      'partitionBy needs records, but the rows are tuples. Number them with zipWithIndex({ as: "id" }), or build records with map.',
    );
  }
  return type.kind === "record" ? recordOf(type.fields.filter(({ name }) => !names.includes(name))) : type;
}
