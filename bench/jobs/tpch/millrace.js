// node bench/jobs/tpch/millrace.js JOB INPUT OUTPUT [--build DIR] [--environment JSON] [--repeat N] [--plan] [--stages]
import { startMillrace } from "../start-millrace.js";
import { formatOf, fourColumns, lineitemColumns, orderColumns, ordersBeside, pick } from "./tables.js";

/** A CSV file is given the types of the columns that the job uses. A Parquet file is given nothing. */
const table = (env, path, columns, names = Object.keys(columns)) =>
  formatOf([path].flat()[0]) === "parquet"
    ? env.readParquet(path)
    : env.readCsvFile(path, { columns: pick(columns, names) });
const lineitem = (env, input, names) => table(env, input, lineitemColumns, names);

const jobs = {
  number: (env, input) => env.readParquet(input).zipWithIndex({ as: "id" }),

  convert: (env, input) => lineitem(env, input, fourColumns),

  filter: (env, input) =>
    env
      .readJsonLines(input)
      .filter((order) => order.o_totalprice > 100_000)
      .zipWithIndex({ as: "id" }),

  map: (env, input) =>
    lineitem(env, input, ["l_orderkey", "l_extendedprice", "l_discount", "l_shipmode"]).map((item) => ({
      orderkey: item.l_orderkey,
      revenue: item.l_extendedprice * (1 - item.l_discount),
      shipmode: item.l_shipmode,
    })),

  flags(env, input) {
    const lastDay = new Date("1998-09-02");
    return env
      .readParquet(input)
      .filter((item) => item.l_shipdate <= lastDay)
      .groupBy("l_returnflag", "l_linestatus")
      .aggregate({ quantity: sum("l_quantity"), price: sum("l_extendedprice"), count: count() })
      .map(([[l_returnflag, l_linestatus], totals]) => ({ l_returnflag, l_linestatus, ...totals }));
  },

  group: (env, input) =>
    lineitem(env, input, ["l_orderkey", "l_extendedprice"])
      .groupBy("l_orderkey")
      .aggregate({ price: sum("l_extendedprice") })
      .map(([l_orderkey, { price }]) => ({ l_orderkey, price })),

  join: (env, input, orders) =>
    lineitem(env, input, ["l_orderkey", "l_extendedprice"])
      .join(table(env, orders, orderColumns, ["o_orderkey", "o_orderdate"]))
      .where("l_orderkey")
      .equalTo("o_orderkey")
      .with((item, order) => ({
        l_orderkey: item.l_orderkey,
        l_extendedprice: item.l_extendedprice,
        o_orderdate: order.o_orderdate,
      })),

  distinct: (env, input) =>
    lineitem(env, input, ["l_partkey", "l_suppkey"])
      .map((item) => ({ l_partkey: item.l_partkey, l_suppkey: item.l_suppkey }))
      .distinct(),

  sort: (env, input) => lineitem(env, input).sortBy("l_comment"),

  top: (env, input) => lineitem(env, input).sortBy("l_extendedprice", "desc").first(10),
};

const writers = {
  csv: (rows, path) => rows.writeAsCsv(path, { header: true, overwrite: true }),
  jsonl: (rows, path) => rows.writeAsJsonLines(path, { overwrite: true }),
  parquet: (rows, path) => rows.writeAsParquet(path, { overwrite: true }),
};

const { job, input, paths, output, millrace, env, execute } = await startMillrace(jobs);
const { count, sum } = millrace;
writers[formatOf(output)](job(env, paths, ordersBeside(input)), output);
await execute();
