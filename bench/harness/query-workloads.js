import { queryFolder } from "./tpch-data.js";

const query = (title, columns) => ({
  title,
  input: queryFolder,
  output: "csv",
  shape: { columns, aspects: ["rows", "order"] },
});

/**
 * The jobs of the suite `queries`, in the form of tpch-workloads.js. A product of two decimals has four places, and a
 * double holds them all, but for the totals of the first query, which are rounded to whole numbers.
 */
export const queryWorkloads = {
  q1: query("1: totals by flag and status", {
    flag: "string",
    status: "string",
    quantity: "cents",
    price: "cents",
    revenue: "int",
    charge: "int",
    meanQuantity: "fourPlaces",
    meanPrice: "fourPlaces",
    meanDiscount: "fourPlaces",
    items: "int",
  }),
  q3: query("3: the largest open orders", {
    orderkey: "int",
    revenue: "fourPlaces",
    orderdate: "date",
    priority: "int",
  }),
  q5: query("5: revenue within nations", { nation: "string", revenue: "fourPlaces" }),
  q6: query("6: the cost of discounts", { revenue: "fourPlaces" }),
  q9: query("9: profit by nation and year", { nation: "string", year: "int", profit: "fourPlaces" }),
  q13: query("13: customers by their orders", { orders: "int", customers: "int" }),
  q18: query("18: orders of many pieces", {
    name: "string",
    custkey: "int",
    orderkey: "int",
    orderdate: "date",
    price: "cents",
    quantity: "cents",
  }),
  q21: query("21: suppliers who alone were late", { name: "string", delays: "int" }),
};
