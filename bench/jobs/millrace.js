// node bench/jobs/millrace.js JOB INPUT OUTPUT [--build DIR] [--environment JSON] [--repeat N] [--plan] [--stages]
import { flightColumns, movieColumns } from "./columns.js";
import { startMillrace } from "./start-millrace.js";

const flights = (env, input) => env.readCsvFile(input, { columns: flightColumns });
const lateFlights = (env, input) => flights(env, input).filter((flight) => flight.delay > 0);
const sequence = (env, last) => env.generateSequence(1, Number(last));

const jobs = {
  number: (env, input) => flights(env, input).zipWithIndex({ as: "id" }),

  headerless: (env, input) => env.readCsvFile(input, { header: false }).zipWithIndex(),

  filter: (env, input) => lateFlights(env, input).zipWithIndex({ as: "id" }),

  group: (env, input) =>
    env
      .readCsvFile(input, { columns: { origin: "string", destination: "string", delay: "int" } })
      .groupBy("origin", "destination")
      .aggregate({ delay: sum("delay") }),

  join: (env, input, airports) =>
    env
      .readCsvFile(input, { columns: { date: "string", delay: "int", origin: "string" } })
      .join(env.readCsvFile(airports, { columns: { iata: "string", city: "string" } }))
      .where("origin")
      .equalTo("iata")
      .with((flight, airport) => ({ date: flight.date, delay: flight.delay, city: airport.city })),

  wide: (env, input) =>
    env
      .readCsvFile(input, { columns: movieColumns })
      .filter((movie) => movie["IMDB Rating"] > 6.5)
      .zipWithIndex({ as: "id" }),

  words: (env, input) =>
    env
      .readTextFile(input)
      .flatMap((line) => line.toLowerCase().match(/[a-z]+/g) ?? [])
      .map((word) => ({ word, count: 1 }))
      .groupBy("word")
      .sum("count"),

  sort: (env, input) => flights(env, input).sortBy("delay").zipWithIndex({ as: "id" }),

  // For the comparison of the two zips. The input of a sequence is its length.
  "number-unique": (env, input) => flights(env, input).zipWithUniqueId({ as: "id" }),
  "filter-unique": (env, input) => lateFlights(env, input).zipWithUniqueId({ as: "id" }),
  sequence: (env, last) => sequence(env, last).zipWithIndex(),
  "sequence-unique": (env, last) => sequence(env, last).zipWithUniqueId(),
};

const { job, paths, output, airports, millrace, env, execute } = await startMillrace(jobs);
const { sum } = millrace;
job(env, paths, airports).writeAsCsv(output, { header: job !== jobs.headerless, overwrite: true });
await execute();
