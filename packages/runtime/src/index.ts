export { BlockDirectory } from "./blocks/block-directory.ts";
export { type Segment, StoredBlocks } from "./blocks/stored-blocks.ts";
export { ClassTable } from "./codec/class-table.ts";
export { Codec } from "./codec/codec.ts";
export { rangeBounds } from "./outputs/key-sample.ts";
export { copyOf } from "./rows/copy.ts";
export { Channel } from "./streams/channel.ts";
export { Clock } from "./streams/clock.ts";
export { decodeElements, encodeElements } from "./streams/element-codec.ts";
export { Elements, type InputStatus, Marker, UNSTAMPED } from "./streams/elements.ts";
export type * from "./streams/state/messages.ts";
export { decodeState, type EncodedState, encodeState, nameOfClass } from "./streams/state/state-codec.ts";
export { extractCode } from "./task/code-slots.ts";
export { type EagerRunner, isEager } from "./task/eager-runner.ts";
export {
  asMillraceError,
  type PackedError,
  packError,
  restoreErrorClasses,
  unpackError,
} from "./task/error-transport.ts";
export { type Attempt, type HostOptions, JobHost } from "./task/job-host.ts";
export { type Needs, preload } from "./task/preload.ts";
export * from "./task/protocol.ts";
export { Services } from "./task/services.ts";
export { Wakeup } from "./task/wakeup.ts";
