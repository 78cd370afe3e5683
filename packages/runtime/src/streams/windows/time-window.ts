import type { OperationOf } from "@millrace/planner";
import type { Batch, Flow } from "@millrace/sdk";

import type { Subtask } from "../../task/subtask.ts";
import type { Elements, InputStatus, Stamps } from "../elements.ts";
import { expandWithState, tell } from "../state/stateful.ts";
import { OpenFixedWindows } from "./fixed-windows.ts";
import { totalsLayoutOf } from "./flat-totals.ts";
import { OpenSessions } from "./sessions.ts";
import { windowFold } from "./window-fold.ts";
import { Firings, type OpenWindows } from "./window-operator.ts";
import { WindowState } from "./window-state.ts";

const LATE_ELEMENTS = "millrace.lateElements";

/** Answers each batch with one batch, and the end of the input with one more, in which every open window fires. */
export function timeWindow(subtask: Subtask, operation: OperationOf<"timeWindow">, input: Flow): Flow {
  const { windows, result, lag, countsLate, warnsOfLate, isBorrowed } = operation;
  const { allowedLateness } = windows;
  const overlaps = windows.kind === "fixed" && windows.slide < windows.size;
  const arrivals = { count: 0 };
  const fold = windowFold(result, { overlaps, refires: allowedLateness > 0 }, subtask.context, arrivals);
  const firings = new Firings(result && fold);
  const totals =
    result && "reduction" in result
      ? totalsLayoutOf(result.reduction, { overlaps, isBorrowed }, subtask.context)
      : undefined;
  const open: OpenWindows =
    windows.kind === "fixed"
      ? new OpenFixedWindows(windows, fold, firings, totals)
      : new OpenSessions(windows, fold, firings);
  const state = new WindowState(open, arrivals);
  let owesWarning = warnsOfLate !== "never";

  const take = ({ rows, stamps }: Elements): void => {
    const { keys, times, watermarks } = stamps as Required<Stamps>;
    const { positions } = stamps;
    if (rows.length > 0) open.expect?.(keys);
    for (let index = 0; index < rows.length; index++) {
      const watermark = watermarks[index] - lag;
      const position = positions ? positions[index] : state.seen + index;
      if (watermark >= open.due) open.advance(watermark);
      if (open.add(rows[index], keys[index], times[index], watermark, position, index)) continue;
      // An element may also fall between two sliding windows, without being late.
      if (times[index] + allowedLateness > watermark) continue;
      if (countsLate) subtask.context.counter(LATE_ELEMENTS).add();
      if (owesWarning) warnOfLate(subtask, warnsOfLate === "atOnce");
      owesWarning = false;
      if (!result) firings.outbox.add(rows[index], times[index], watermark, position);
    }
    state.seen += rows.length;
  };
  const resultsUpTo = (watermark: number, status?: InputStatus): Batch[] => {
    subtask.guard(() => open.advance(watermark));
    state.reached = Math.max(state.reached, watermark);
    // Results belong to no partition of the source.
    return [firings.outbox.take(watermark, status && { listenedMs: status.listenedMs, isIdle: status.isIdle })];
  };
  const each = (elements: Elements): Batch[] => {
    subtask.guard(() => take(elements));
    return resultsUpTo(elements.stamps.watermark - lag, elements.stamps.status);
  };
  return expandWithState(subtask, input, state, each, () => resultsUpTo(Infinity));
}

/** Every partition words it alike, so the job shows it once. */
function warnOfLate({ step, context, scope }: Subtask, atOnce: boolean): void {
  const warning = `${step.label} drops elements that come too late for their windows. ${LATE_ELEMENTS} counts them. To keep them, raise outOfOrderness in assignTimestamps or allowedLateness in window, or read them from late().`;
  if (atOnce) tell(scope, { warning });
  else context.warn(warning);
}
