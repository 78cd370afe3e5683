// Each job in the ways that a user might write it. A spelling that is named after a form of the data reads that form.
import { flightColumns } from "../columns.js";
import { pick } from "../tpch/tables.js";
import { beside, itemColumns, orderColumns } from "./tables.js";

const withNulls = (columns) => Object.fromEntries(Object.entries(columns).map(([name, type]) => [name, `${type}?`]));
const records = ({ env, input }, columns) => env.readCsvFile(input, { columns });
const tuples = ({ env, input }, columns) =>
  env.readCsvFile(input, { header: false, skipRows: 1, columns: Object.values(columns) });

const flights = (job) => records(job, flightColumns);
const routes = (job) => records(job, pick(flightColumns, ["origin", "destination", "delay"]));
const airports = ({ env, input }) =>
  env.readCsvFile(beside(input, "airports"), { columns: { iata: "string", city: "string" } });
const items = (job, ...names) => records(job, names.length > 0 ? pick(itemColumns, names) : itemColumns);
const orders = ({ env, input }) => env.readCsvFile(beside(input, "orders"), { columns: orderColumns });
const lines = ({ env, input }) => env.readTextFile(input);

const numbered = (rows) => rows.zipWithIndex({ as: "id" });
const isLate = (flight) => flight.delay > 0;
const revenueOf = (item) => item.price * (1 - item.discount);
const wordsOf = (line) => line.toLowerCase().match(/[a-z]+/g) ?? [];
const withCity = (flight, airport) => ({ date: flight.date, delay: flight.delay, city: airport.city });
const withDay = (item, order) => ({ order: item.order, price: item.price, day: order.day });
const toAirports = (left, job) => left.join(airports(job)).where("origin").equalTo("iata");
const toOrders = (left, job) => left.join(orders(job)).where("order").equalTo("order");

/** A spelling is given the `env`, the path of the `input`, and all that Millrace exports. */
export const spellings = {
  number: {
    plain: (job) => numbered(flights(job)),
    pairs: (job) => flights(job).zipWithIndex(),
    untyped: (job) => numbered(records(job)),
    spread: (job) =>
      flights(job)
        .zipWithIndex()
        .map(([id, flight]) => ({ id, ...flight })),
    headerless: ({ env, input }) => env.readCsvFile(input, { header: false }).zipWithIndex(),
    nulls: (job) => numbered(records(job, withNulls(flightColumns))),
  },

  filter: {
    plain: (job) => numbered(flights(job).filter((flight) => flight.delay > 0)),
    tuples: (job) =>
      tuples(job, flightColumns)
        .filter(([, delay]) => delay > 0)
        .zipWithIndex(),
    untyped: (job) => numbered(records(job).filter((flight) => Number(flight.delay) > 0)),
    helper: (job) => numbered(flights(job).filter((flight) => isLate(flight))),
    flatMap: (job) => numbered(flights(job).flatMap((flight) => (flight.delay > 0 ? [flight] : []))),
    nulls: (job) => numbered(records(job, withNulls(flightColumns)).filter((flight) => flight.delay > 0)),
  },

  group: {
    plain: ({ sum, ...job }) =>
      routes(job)
        .groupBy("origin", "destination")
        .aggregate({ delay: sum("delay") }),
    whole: ({ sum, ...job }) =>
      flights(job)
        .groupBy("origin", "destination")
        .aggregate({ delay: sum("delay") }),
    tuples: ({ sum, ...job }) =>
      tuples(job, flightColumns)
        .groupBy(3, 4)
        .aggregate({ delay: sum(1) }),
    selector: ({ sum, ...job }) =>
      routes(job)
        .groupBy((flight) => [flight.origin, flight.destination])
        .aggregate({ delay: sum((flight) => flight.delay) }),
    untyped: ({ sum, ...job }) =>
      records(job)
        .groupBy("origin", "destination")
        .aggregate({ delay: sum((flight) => Number(flight.delay)) }),
    sum: (job) => routes(job).groupBy("origin", "destination").sum("delay"),
    reduce: (job) =>
      routes(job)
        .groupBy("origin", "destination")
        .reduce((a, b) => ({ origin: a.origin, destination: a.destination, delay: a.delay + b.delay })),
    nulls: ({ sum, ...job }) =>
      records(job, withNulls(flightColumns))
        .groupBy("origin", "destination")
        .aggregate({ delay: sum("delay") }),
  },

  join: {
    plain: (job) => toAirports(flights(job), job).with(withCity),
    untyped: (job) => toAirports(records(job), job).with(withCity),
    tuples: (job) =>
      tuples(job, flightColumns)
        .join(airports(job))
        .where(3)
        .equalTo("iata")
        .with(([date, delay], airport) => [date, delay, airport.city]),
    selector: (job) =>
      flights(job)
        .join(airports(job))
        .where((flight) => flight.origin)
        .equalTo((airport) => airport.iata)
        .with(withCity),
    helper: (job) => toAirports(flights(job), job).map(([flight, airport]) => withCity(flight, airport)),
    swapped: (job) =>
      airports(job)
        .join(flights(job))
        .where("iata")
        .equalTo("origin")
        .with((airport, flight) => ({ date: flight.date, delay: flight.delay, city: airport.city })),
    outer: (job) =>
      flights(job)
        .leftOuterJoin(airports(job))
        .where("origin")
        .equalTo("iata")
        .with((flight, airport) => ({ date: flight.date, delay: flight.delay, city: airport?.city ?? null })),
  },

  words: {
    plain: (job) =>
      lines(job)
        .flatMap(wordsOf)
        .map((word) => ({ word, count: 1 }))
        .groupBy("word")
        .sum("count"),
    tuples: (job) =>
      lines(job)
        .flatMap((line) => wordsOf(line).map((word) => [word, 1]))
        .groupBy(0)
        .sum(1),
    selector: ({ count, ...job }) =>
      lines(job)
        .flatMap(wordsOf)
        .groupBy((word) => word)
        .aggregate({ count: count() }),
  },

  sort: {
    plain: (job) => numbered(flights(job).sortBy("delay")),
    tuples: (job) => tuples(job, flightColumns).sortBy(1).zipWithIndex(),
    selector: (job) => numbered(flights(job).sortBy((flight) => flight.delay)),
    untyped: (job) => numbered(records(job).sortBy((flight) => Number(flight.delay))),
    nulls: (job) => numbered(records(job, withNulls(flightColumns)).sortBy("delay")),
  },

  json: {
    plain: ({ env, input }) => numbered(env.readJsonLines(input).filter((item) => item.price > 1000)),
    helper: ({ env, input }) => {
      const isDear = (item) => item.price > 1000;
      return numbered(env.readJsonLines(input).filter((item) => isDear(item)));
    },
  },

  map: {
    plain: (job) =>
      items(job).map((item) => ({ order: item.order, revenue: item.price * (1 - item.discount), mode: item.mode })),
    tuples: (job) => tuples(job, itemColumns).map(([order, , , price, off, mode]) => [order, price * (1 - off), mode]),
    untyped: (job) =>
      records(job).map(({ order, price, discount, mode }) => ({
        order,
        revenue: Number(price) * (1 - Number(discount)),
        mode,
      })),
    helper: (job) => items(job).map((item) => ({ order: item.order, revenue: revenueOf(item), mode: item.mode })),
  },

  "large-group": {
    plain: ({ sum, ...job }) =>
      items(job, "order", "price")
        .groupBy("order")
        .aggregate({ price: sum("price") }),
    selector: ({ sum, ...job }) =>
      items(job)
        .groupBy((item) => item.order)
        .aggregate({ price: sum((item) => item.price) }),
    untyped: ({ sum, ...job }) =>
      records(job)
        .groupBy("order")
        .aggregate({ price: sum((item) => Number(item.price)) }),
  },

  "large-join": {
    plain: (job) => toOrders(items(job, "order", "price"), job).with(withDay),
    selector: (job) =>
      items(job)
        .join(orders(job))
        .where((item) => item.order)
        .equalTo((order) => order.order)
        .with(withDay),
    untyped: (job) =>
      records(job)
        .join(job.env.readCsvFile(beside(job.input, "orders")))
        .where("order")
        .equalTo("order")
        .with(withDay),
  },

  distinct: {
    plain: (job) => items(job, "part", "supplier").distinct("part", "supplier"),
    whole: (job) => items(job, "part", "supplier").distinct(),
    tuples: (job) =>
      items(job)
        .map((item) => [item.part, item.supplier])
        .distinct(),
    selector: (job) => items(job, "part", "supplier").distinct((item) => [item.part, item.supplier]),
    untyped: (job) =>
      records(job)
        .map(({ part, supplier }) => ({ part, supplier }))
        .distinct(),
  },

  top: {
    plain: (job) => items(job).sortBy("price", "desc").first(10),
    selector: (job) =>
      items(job)
        .sortBy((item) => -item.price)
        .first(10),
  },
};
