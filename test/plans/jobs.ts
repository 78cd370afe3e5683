// Jobs whose plans are kept in golden/. The plans name the lines of this file: `vitest run test/plans -u` renews them.
import { count, sum } from "millrace";

const TOWNS = "test/plans/towns.csv";
const numbers = (env) => env.generateSequence(1, 100);
const isEven = (n) => n % 2 === 0;
const pairs = (env) => numbers(env).map((n) => [n % 7, n]);

export const jobs = {
  "known-sizes": (env) => env.fromElements("A", "B", "C", "D").zipWithIndex().writeAsCsv("out.csv"),
  "single-partition": (env) => env.readCsvFile(TOWNS).zipWithIndex().writeAsCsv(),
  "ids-unused": (env) => numbers(env).filter(isEven).zipWithIndex().project(1).writeAsCsv(),
  scan: (env) => env.readCsvFile(TOWNS).setParallelism(2).zipWithIndex({ as: "id" }).writeAsCsv("out.csv"),
  materialize(env) {
    const even = numbers(env).filter(isEven).name("even");
    const numbered = even.map(String).zipWithIndex();
    numbered.zipWithIndex().writeAsText("out.txt");
  },
  layout(env) {
    const even = numbers(env).sample(0.5).rebalance().name("spread");
    const narrow = even.zipWithIndex().setParallelism(3);
    narrow.partitionByHash(0).sortPartition(1, "desc").first(5).writeAsCsv();
  },
  sort: (env) => pairs(env).sortBy(1, "desc").zipWithIndex().writeAsCsv(),
  groups(env) {
    const totals = pairs(env).groupBy(0).sum(1);
    const tallies = totals.groupBy(0).aggregate({ n: count(), total: sum(1) });
    tallies.writeAsJsonLines("tallies.jsonl");
    pairs(env).groupBy(0).sortGroup(1).first(2).writeAsCsv();
  },
  joins(env) {
    const towns = env.readCsvFile(TOWNS, { columns: { code: "int", town: "string" } });
    const named = pairs(env).join(towns).where(0).equalTo("code");
    const both = named.fullOuterJoin(pairs(env)).where("0.1").equalTo(1);
    both.zipWithIndex().writeAsCsv("out.csv");
  },
  branches(env) {
    const all = numbers(env).union(numbers(env).filter(isEven), env.fromElements(0));
    all.cross(env.fromElements("a", "b")).writeAsCsv();
  },
  shared(env) {
    const even = numbers(env).filter(isEven);
    const largest = even.reduce((a, b) => Math.max(a, b)).broadcast();
    const scaled = even.map((n, context) => n / context.broadcast(largest)[0]);
    scaled.zipWithIndex().writeAsCsv("scaled.csv");
  },
  cache: (env) => numbers(env).filter(isEven).cache().name("even").zipWithIndex().writeAsCsv(),
  async "filled-cache"(env) {
    const cached = numbers(env).filter(isEven).cache();
    await cached.count();
    cached.zipWithIndex().writeAsCsv();
  },
  "by-size"(env) {
    const many = () => env.generateSequence(1, 1e6).map((n) => [n, n]);
    many().semiJoin(many().filter(Boolean)).where(0).equalTo(1).sortBy(1).writeAsCsv();
  },
};
