import { runInThisContext } from "node:vm";
import { rowUseOf } from "@millrace/shipping";
import { expect, test } from "vitest";

const useOf = (source, rows = 1) => rowUseOf(runInThisContext(`(${source})`), rows);

/** The distinct paths that are used in one of these ways. */
const pathsOf = ({ accesses }, ...ways) => [
  ...new Set(accesses.filter(({ how }) => ways.includes(how)).map(({ path }) => path.join("."))),
];

/** A result in short: `?` is computed, `<a.b>` is copied. */
function sketch(returned) {
  if (returned.kind === "computed") return "?";
  if (returned.kind === "copy") return `<${returned.path.join(".")}>`;
  if (returned.kind === "tuple") return `[${returned.items.map(sketch)}]`;
  const entry = (it) =>
    it.spread
      ? `...<${it.spread.join(".")}>${it.without.map((name) => `-${name}`).join("")}`
      : `${it.name}:${sketch(it.value)}`;
  return `{${returned.entries.map(entry)}}`;
}

test.each([
  ["f => f.delay > 0", ["delay"]],
  ["({ a, b: { c }, d = 1 }) => a + c + d", ["a", "b.c", "d"]],
  ["r => r[0] + r['x y'] + r[0]", ["0", "x y"]],
  ["([, b]) => b.n > 1", ["1.n"]],
  ["r => 1", []],
  ["() => other.r", []],
  ["r => r.name.trim().startsWith('A') && r.date.getUTCDay() > Math.abs(r.n)", ["name", "date", "n"]],
  ["function (r) { const { a } = r; let b = r.b; b++; for (const c of r.c) b += c; return a + b; }", ["a", "b", "c"]],
  ["{ *method(r) { yield r.a; } }.method", ["a"]],
  ["r => list.some((x) => x === r.a)", ["a"]],
  ["r => (r === null ? 0 : r.a && r.a.b + 1)", ["a.b"]],
  ["r => 'a' in r", [""]],
  ["r => r[key] + 1", [""]],
  ["({ a, b, c }) => [a++, (b += 1), (c ??= 0)]", ["a", "b", "c"]],
  ["(r = fallback) => r.a + 1", ["", "a"]],
  ["(r, alias = r) => alias.a + 1", [""]],
])("%s only reads %j", async (source, paths) => {
  const use = await useOf(source);
  expect(pathsOf(use, "reads", "compares")).toEqual(paths);
  expect(pathsOf(use, "exposes", "changes")).toEqual([]);
});

test.each([
  "r => dates.normalize(r.d)",
  "r => wanted.has(r.origin)",
  "({ [key]: a }) => a",
  "({ a, ...rest }) => use(rest)",
  "r => use(r)",
  "(...all) => all[0].a",
  "r => { r.a = 1; }",
  "r => r.a++",
  "r => delete r.a",
  "r => delete r?.a.b",
  "r => { r.a.b.c = 1; }",
  "r => { [r.a] = list; }",
  "r => { ({ x: r.a = 1 } = other); }",
  "r => { for (r.a of list); }",
  "r => r.method()",
  "r => (r?.method)()",
  "r => r.tag``",
  "r => r.__proto__",
  "r => r.date.setFullYear(2000)",
  "r => r.list.push(1)",
  "r => r.list[method]()",
  "r => r.list.at(0).sort()",
  "r => r.list.forEach((x) => x.n++)",
  "r => (r.a ?? r.b).sort()",
  "r => [r.a][0].sort()",
  "r => (() => r.a)().sort()",
  "r => Object.assign(r.a, other)",
  "r => { kept = r.a; }",
  "r => { try { throw r.a; } catch (a) { a.n++; } }",
  "r => { const a = r.a; const b = a; b.n = 1; }",
  "r => { for (const x of r.list) x.n = 1; }",
  "({ date }) => date.setHours(0)",
  "({ list }) => (list ??= []).push(1)",
  "r => { let list = r.a ?? r.b; (list ||= []).push(1); }",
  "function (r) { return arguments[0].a; }",
  "function () { return arguments[0].a; }",
  "r => eval('r.a')",
  "Number",
  "((r) => r.a).bind(null)",
  "class { constructor(r) {} }",
])("%s may change the row", async (source) => {
  expect(pathsOf(await useOf(source), "exposes", "changes")).not.toEqual([]);
});

test.each([
  ["r => r", "<>"],
  ["r => ({ a: r.a, b: r.b * 2, c: [r.c.d, 1] })", "{a:<a>,b:?,c:[<c.d>,?]}"],
  ["([id, { a: b }]) => ({ id, b })", "{id:<0>,b:<1.a>}"],
  ["({ a, ...rest }) => ({ ...rest, a: a + 1 })", "{...<>-a,a:?}"],
  ["({ a, ...rest }) => rest", "{...<>-a}"],
  ["r => { const { a } = r, b = r.b; log(); return { a, b, c: r.c?.d ?? null }; }", "{a:<a>,b:<b>,c:<c.d>}"],
  ["({ a = 1 }) => ({ a })", "{a:?}"],
  ["({ a }) => { a++; return { a }; }", "{a:?}"],
  ["r => { r = other; return { a: r.a }; }", "{a:?}"],
  ["r => { if (test()) return other; return { a: r.a }; }", "?"],
  ["r => ({ a: r.a, ...other })", "?"],
  ["r => ({ a: r.a, [name]: 1 })", "?"],
  ["r => ({ a: r.a, get b() { return this.a; } })", "?"],
  ["r => ({ a: r.a, __proto__: other })", "?"],
  ["r => ({ a: r.a ?? 0 })", "{a:?}"],
  ["function* (r) { return r.a; }", "?"],
])("%s returns %s", async (source, expected) => {
  expect(sketch((await useOf(source)).returned)).toBe(expected);
});

test("the two sides of a pair are its two fields", async () => {
  const use = await useOf("(left, right, context) => [left, right.b + context.partition]", 2);
  expect([sketch(use.returned), pathsOf(use, "reads")]).toEqual(["[<0>,?]", ["1.b"]]);
});
