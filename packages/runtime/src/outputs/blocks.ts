// The output steps that write blocks for a later stage.

import { columnOf } from "@millrace/columns";
import type { OperationOf } from "@millrace/planner";
import type { Batch } from "@millrace/sdk";
import { splitKeyed } from "../rows/keyed.ts";
import type { Outcome } from "../task/protocol.ts";
import type { Subtask } from "../task/subtask.ts";
import { BucketWriter } from "./bucket-writer.ts";
import { KeySample } from "./key-sample.ts";
import { routerFor } from "./routing.ts";

export async function exchange(
  subtask: Subtask,
  operation: OperationOf<"exchange">,
  batches: AsyncIterable<Batch>,
): Promise<Outcome> {
  const writer = new BucketWriter(subtask, operation.buckets, operation.buckets);
  const router = routerFor(subtask, operation);
  for await (const batch of batches) {
    await (operation.routing.by === "single"
      ? writer.addTo(0, columnOf(batch))
      : writer.route(columnOf(batch), router));
  }
  return writer.finish();
}

export async function sampleKeys({ scope }: Subtask, batches: AsyncIterable<Batch>): Promise<Outcome> {
  const sample = new KeySample();
  for await (const batch of batches) sample.add(splitKeyed(batch).keys);
  return { sample: scope.codec.encode(sample.keys).slice() };
}

export async function keep(
  subtask: Subtask,
  { sampleKeys }: OperationOf<"keep">,
  batches: AsyncIterable<Batch>,
): Promise<Outcome> {
  const { partition } = subtask.context;
  const writer = new BucketWriter(subtask, partition + 1, 1);
  const sample = sampleKeys ? new KeySample() : undefined;
  for await (const batch of batches) {
    sample?.add(splitKeyed(batch).keys);
    await writer.addTo(partition, columnOf(batch));
  }
  return { ...(await writer.finish()), sample: sample && subtask.scope.codec.encode(sample.keys).slice() };
}
