// A helper's source is not always to be had, as where there is no inspector. The output must not depend on that.
import { readFileSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { environment, temporary } from "./support.ts";

const SALES =
  "mill,day,price,sacks,twice,note\na,2024-01-02,1.50,3,6,x\nb,2024-01-03,2.00,4,8,\nc,2024-01-04,2.25,5,10,z\n";
const SALE_COLUMNS = { mill: "string", day: "date", price: "number", sacks: "int", twice: "int", note: "string?" };
const MILLS = "mill,town,built,price\na,Ely,1900-01-01,1.50\nb,Rye,1901-01-01,7.00\n";
const MILL_COLUMNS = { mill: "string", town: "string", built: "date", price: "number" };

const ownOf = ({ day, sacks }) => ({ day, sacks });

const OF_SALE = [
  ownOf,
  (sale) => ownOf(sale),
  (sale) => ({ ...sale, cost: sale.price * sale.sacks }),
  (sale) => ({ ...sale, sacks: sale.sacks + 1 }),
  ({ note, ...rest }) => rest,
  (sale) => ({ sold: sale.day, price: sale.price, 1: sale.sacks }),
  (sale) => ({ sold: sale.day, of: { price: sale.price }, sacks: sale.sacks }),
  (sale) => ({ twice: sale.sacks * 2 }),
  (sale) => (sale.sacks > 0 ? { day: sale.day, twice: sale.sacks * 2 } : {}),
  (sale) => (sale.sacks > 3 ? { day: sale.day, size: "large" } : { day: sale.day, size: sale.note }),
  (sale) => (sale.sacks > 3 ? { sold: sale.day, count: sale.sacks } : { sold: null, count: 0 }),
  (sale) => [sale.day, sale.sacks],
  (sale) => sale.sacks * 2,
  (sale) => sale.day,
  (sale) => {
    sale.day.setUTCFullYear(2000);
    return { day: sale.day, sacks: sale.sacks };
  },
];

const OF_PAIR = [
  (sale, mill) => ({ day: sale.day, sacks: sale.sacks, built: mill?.built ?? null }),
  (sale, mill) => ({ day: sale.day, built: mill?.built }),
  (_, mill) => ({ built: mill?.built ?? null }),
  (sale, mill) => ({ ...sale, town: mill?.town ?? null }),
  (sale, mill) => ({ ...mill, ...sale }),
  (sale, mill) => ({ ...sale, ...mill }),
  (sale, mill) => ({ mill: sale.mill, price: mill?.price ?? null }),
];

// Nothing proves that this stays as it is, so it is not followed.
let hidden = ownOf;

describe.each(["csv", "parquet"])("from %s", (format) => {
  async function setUp() {
    const [env, path] = [environment({ runner: "local" }), temporary()];
    const read = async (name, text, columns) => {
      writeFileSync(path(`${name}.csv`), text);
      const rows = env.readCsvFile(path(`${name}.csv`), { columns });
      if (format === "csv") return rows;
      const types = { price: "decimal(9,2)", ["day" in columns ? "day" : "built"]: "day" };
      await rows.writeAsParquet(path(`${name}.parquet`), { columns: types }).execute();
      return env.readParquet(path(`${name}.parquet`));
    };
    const outputOf = async (results) => {
      results.writeAsJsonLines(path("out.jsonl"), { overwrite: true });
      await results.writeAsParquet(path("out.parquet"), { overwrite: true }).execute();
      const schema = await env.readParquet(path("out.parquet")).schema();
      return { schema, text: readFileSync(path("out.jsonl"), "utf8"), rows: await results.collect() };
    };
    return {
      sales: await read("sales", SALES, SALE_COLUMNS),
      mills: await read("mills", MILLS, MILL_COLUMNS),
      outputOf,
    };
  }

  test.each(OF_SALE)("%s", async (helper) => {
    const { sales, outputOf } = await setUp();
    hidden = helper;
    const output = await outputOf(sales.map((sale) => helper(sale)));
    expect(output.rows).toEqual((await sales.collect()).map(helper));
    expect(output).toEqual(await outputOf(sales.map((sale) => hidden(sale))));
  });

  test.each(OF_PAIR)("%s", async (helper) => {
    const { sales, mills, outputOf } = await setUp();
    hidden = helper;
    const pairs = sales.leftOuterJoin(mills).where("mill").equalTo("mill");
    const output = await outputOf(pairs.with((sale, mill) => helper(sale, mill)));
    expect(output.rows).toEqual((await pairs.collect()).map(([sale, mill]) => helper(sale, mill)));
    expect(output).toEqual(await outputOf(pairs.map(([sale, mill]) => hidden(sale, mill))));
  });

  test("a constant that a helper gives keeps its identity", async () => {
    const { sales, mills } = await setUp();
    const [near, far] = [{ town: "near" }, { town: "far" }];
    const zoneOf = (sale, mill) => (mill || sale.sacks < 4 ? near : far);
    const pairs = sales.leftOuterJoin(mills).where("mill").equalTo("mill");
    const countNear = (zones) => zones.filter((zone) => zone === near).count();
    expect(await countNear(pairs.with((sale, mill) => zoneOf(sale, mill)))).toBe(2);
    expect(await countNear(sales.map((sale) => zoneOf(sale)))).toBe(1);
  });

  test("a helper's result keeps the fields that symbols name", async () => {
    const { sales } = await setUp();
    const key = Symbol("key");
    const keyed = (sale) => ({ sacks: sale.sacks, [key]: sale.mill });
    const results = sales.map((sale) => keyed(sale));
    expect(await results.map((result) => result[key]).collect()).toEqual(["a", "b", "c"]);
  });

  test("what a helper copies from either side of a pair keeps its type", async () => {
    const { sales, mills, outputOf } = await setUp();
    const label = (sale, mill) => ({ day: sale.day, sacks: sale.sacks, built: mill.built });
    const pairs = sales.join(mills).where("mill").equalTo("mill");
    expect(await outputOf(pairs.map((pair) => label(pair[0], pair[1])))).toEqual(await outputOf(pairs.with(label)));
  });
});
