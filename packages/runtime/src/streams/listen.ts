// The input step of a stream's stage.
import type { OperationOf } from "@millrace/planner";
import type { Flow } from "@millrace/sdk";
import { copyOf } from "../rows/copy.ts";
import { concat, mapBatches } from "../rows/flows.ts";
import type { Received } from "../task/protocol.ts";
import type { Subtask } from "../task/subtask.ts";
import { decodeElements } from "./element-codec.ts";
import { Elements, Marker } from "./elements.ts";

export function flowsOf({ data, scope }: Subtask): Flow<Elements>[] {
  return (data.received as Received).reads.map((index) =>
    mapBatches(scope.setting.io.read(index), (block) => decodeElements(block, scope.codec)),
  );
}

/** Each sender knows only the watermarks of its own partition. The highest of those before it holds too. */
export function listen(subtask: Subtask, { copies }: OperationOf<"listen">): Flow {
  const given = subtask.data.elements as Flow<Elements> | undefined;
  if (given) return copies ? mapBatches(given, copied) : given;
  let floor = -Infinity;
  return mapBatches(concat(flowsOf(subtask)), (elements) => {
    if (elements instanceof Marker) return elements;
    const { rows, stamps } = elements;
    const { watermarks } = stamps;
    for (let index = 0; watermarks && index < watermarks.length && watermarks[index] < floor; index++)
      watermarks[index] = floor;
    floor = Math.max(floor, stamps.watermark);
    return new Elements(rows, { ...stamps, watermark: floor });
  });
}

function copied(elements: Elements): Elements {
  return elements.length === 0 ? elements : elements.withRows(elements.rows.map(copyOf));
}

/** Any flow, to be read a batch at a time. */
export async function* iterate<B>(flow: Flow<B>): AsyncGenerator<B> {
  yield* flow;
}
