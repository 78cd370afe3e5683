// Tables with the keys and types of TPC-H's, and the columns that the queries read. Every value is a hash of its row.
import { join } from "node:path";
import { sql } from "../../packages/connectors/test/support/duckdb.ts";

const [ORDERS, CUSTOMERS, PARTS, SUPPLIERS, NATIONS] = [12_000, 1500, 400, 100, 10];

const below = (limit, salt, row = "i") => `(hash(${row} || '${salt}') % ${limit})::INTEGER`;
const oneOf = (choices, salt) => `[${choices.map((choice) => `'${choice}'`)}][1 + ${below(choices.length, salt)}]`;
const hundredths = (limit, salt) => `(${below(limit, salt)} * 0.01)::DECIMAL(15, 2)`;
const words = (choices) => ["a", "b", "c"].map((salt) => oneOf(choices, salt)).join(" || ' ' || ");
const orderDate = (order) => `DATE '1992-01-01' + ${below(2400, "ordered", order)}`;
const supplierOf = (part, offer) => `((${part} * 7 + ${offer} * 23) % ${SUPPLIERS})::BIGINT`;

const tables = {
  region: "SELECT i AS r_regionkey, ['EUROPE', 'ASIA', 'AFRICA'][i + 1] AS r_name FROM range(3) t(i)",

  nation: `SELECT i AS n_nationkey, if(i = 2, 'SAUDI ARABIA', 'NATION ' || i) AS n_name, i % 3 AS n_regionkey
    FROM range(${NATIONS}) t(i)`,

  supplier: `SELECT i AS s_suppkey, 'Supplier ' || i AS s_name, ${below(NATIONS, "seller")}::BIGINT AS s_nationkey
    FROM range(${SUPPLIERS}) t(i)`,

  part: `SELECT i AS p_partkey, ${words(["green", "red", "tan", "blue", "plum", "grey"])} AS p_name
    FROM range(${PARTS}) t(i)`,

  partsupp: `SELECT i // 4 AS ps_partkey, ${supplierOf("(i // 4)", "(i % 4)")} AS ps_suppkey,
      ${hundredths(100_000, "cost")} AS ps_supplycost
    FROM range(${4 * PARTS}) t(i)`,

  customer: `SELECT i AS c_custkey, 'Customer ' || i AS c_name, ${below(NATIONS, "buyer")}::BIGINT AS c_nationkey,
      ${oneOf(["BUILDING", "FURNITURE", "MACHINERY"], "segment")} AS c_mktsegment
    FROM range(${CUSTOMERS}) t(i)`,

  // The last hundred customers have no orders.
  orders: `SELECT i AS o_orderkey, ${below(CUSTOMERS - 100, "customer")}::BIGINT AS o_custkey,
      ${oneOf(["F", "O"], "status")} AS o_orderstatus, ${hundredths(50_000_000, "total")} AS o_totalprice,
      ${orderDate("i")} AS o_orderdate, ${below(3, "priority")} AS o_shippriority,
      ${words(["special", "requests", "pending", "deposits"])} AS o_comment
    FROM range(${ORDERS}) t(i)`,

  // An order has one to eight items.
  lineitem: `SELECT i // 8 AS l_orderkey, ${below(PARTS, "part")}::BIGINT AS l_partkey,
      ${supplierOf("l_partkey", below(4, "offer"))} AS l_suppkey,
      (1 + ${below(55, "quantity")})::DECIMAL(15, 2) AS l_quantity, ${hundredths(10_000_000, "price")} AS l_extendedprice,
      ${hundredths(11, "discount")} AS l_discount, ${hundredths(9, "tax")} AS l_tax,
      ${oneOf(["A", "N", "R"], "flag")} AS l_returnflag, ${oneOf(["F", "O"], "line")} AS l_linestatus,
      ${orderDate("(i // 8)")} + ${below(120, "shipped")} AS l_shipdate,
      ${orderDate("(i // 8)")} + 30 + ${below(60, "promised")} AS l_commitdate,
      l_shipdate + ${below(30, "received")} AS l_receiptdate
    FROM range(${8 * ORDERS}) t(i) WHERE i % 8 <= ${below(8, "items", "(i // 8)")}`,
};

export async function writeTables(dir) {
  for (const [name, rows] of Object.entries(tables)) {
    await sql(`COPY (${rows}) TO '${join(dir, name)}.parquet' (ROW_GROUP_SIZE 10240)`);
  }
}
