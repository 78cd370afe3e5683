import { itemColumns } from "../jobs/cliffs/tables.js";
import { workloads } from "./workloads.js";

const unordered = (columns) => ({ columns, aspects: ["rows"] });
const ordered = (columns) => ({ columns, aspects: ["rows", "order"] });
const asInPeers = (job, rest) => ({ ...workloads[job], ...rest });

/** The jobs of the suite `cliffs`. Each also runs on some `forms` of its `input`, and of the table `beside` that. */
export const cliffsWorkloads = {
  number: asInPeers("number", { forms: ["headerless", "nulls", "quoted", "crlf", "files", "gzip"] }),
  filter: asInPeers("filter", { forms: ["nulls", "accents", "quoted", "crlf"] }),
  group: asInPeers("group", { forms: ["nulls", "accents", "quoted", "files", "gzip"] }),
  join: asInPeers("join", { beside: "airports.csv", forms: ["accents", "quoted"] }),
  words: asInPeers("words", { forms: ["accents", "crlf"] }),
  sort: asInPeers("sort", { forms: ["nulls"] }),
  json: { input: "items.jsonl", output: "jsonl", shape: ordered({ id: "int", ...itemColumns }), forms: ["accents"] },
  map: { input: "items.csv", shape: ordered({ order: "int", revenue: "number", mode: "string" }), forms: ["quoted"] },
  "large-group": { input: "items.csv", shape: unordered({ order: "int", price: "cents" }), forms: ["unsorted"] },
  "large-join": {
    input: "items.csv",
    beside: "orders.csv",
    shape: unordered({ order: "int", price: "number", day: "string" }),
    forms: ["unsorted"],
  },
  distinct: { input: "items.csv", shape: unordered({ part: "int", supplier: "int" }), forms: [] },
  top: { input: "items.csv", shape: ordered(itemColumns), forms: [] },
};
