export { unpackRuns } from "./runs";
export { pack, unpack } from "./snappy";
