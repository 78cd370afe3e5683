// Loaded only by a job that has a stream.

import { batchLengthFor } from "@millrace/columns";
import { type Batch, type Flow, MillraceError, rowsOf } from "@millrace/sdk";
import { concat, expand, mapBatches } from "../rows/flows.ts";
import type { Subtask } from "../task/subtask.ts";
import { Marker } from "./elements.ts";
import { interleave } from "./interleave.ts";
import { listen } from "./listen.ts";
import { mapElementsAsync } from "./map-async.ts";
import { numberElements } from "./numbering.ts";
import { rejoin } from "./rejoin.ts";
import { mapWithState, rolling } from "./rolling.ts";
import { assignTimestamps, keyBy, stampByClock } from "./stamps.ts";
import { countWindow } from "./windows/count-window.ts";
import { timeWindow } from "./windows/time-window.ts";

export { send } from "./send.ts";

export function startStreamKernel(subtask: Subtask, inputs: readonly Flow[]): Flow {
  const { operation } = subtask.step;
  const [input] = inputs;
  switch (operation.kind) {
    case "listen":
      return listen(subtask, operation);
    case "rejoin":
      return rejoin(subtask);
    case "toStream":
      return mapBatches(concat(inputs), (batch) => rowsOf(batch));
    case "toRows":
      return expand<Batch, Batch>(input, (batch) => (batch instanceof Marker ? [batch] : inBatches(rowsOf(batch))));
    case "numberElements":
      return numberElements(subtask, operation, input);
    case "clock":
      return stampByClock(subtask, input);
    case "assignTimestamps":
      return assignTimestamps(subtask, operation, input);
    case "keyBy":
      return keyBy(subtask, operation, input);
    case "rolling":
      return rolling(subtask, operation, input);
    case "mapWithState":
      return mapWithState(subtask, operation, input);
    case "mapElementsAsync":
      return mapElementsAsync(subtask, operation.calls, input);
    case "countWindow":
      return countWindow(subtask, operation, input);
    case "timeWindow":
      return timeWindow(subtask, operation, input);
    case "interleave":
      return interleave(subtask, operation, inputs);
    default:
      throw new MillraceError("INTERNAL", `A ${operation.kind} step cannot stand in the middle of a stage.`);
  }
}

/** One watermark may fire any number of windows, and a sink should not get them all at once. */
function* inBatches(rows: unknown[]): Iterable<unknown[]> {
  const length = batchLengthFor(rows);
  if (rows.length <= length) yield rows;
  else for (let start = 0; start < rows.length; start += length) yield rows.slice(start, start + length);
}
