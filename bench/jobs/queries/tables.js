import { join } from "node:path";

export const tableNames = ["lineitem", "orders", "customer", "part", "partsupp", "supplier", "nation", "region"];

/** What `open` makes of each table's Parquet file in a folder, under the table's name. */
export const openTables = (dir, open) =>
  Object.fromEntries(tableNames.map((name) => [name, open(join(dir, `${name}.parquet`))]));
