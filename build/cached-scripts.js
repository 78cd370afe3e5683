// V8 can keep the compiled code of a script, but on Node 20 not that of an ES module. So the bundle's chunks become
// CommonJS files, which `src/loader` runs. This relies on how regularly the bundler writes imports and exports.
import { Script } from "node:vm";

const LOADER = "loader.js";
const IMPORT = /^import (?:\{ (.*) \} from )?"(.+)";$/gm;
const EXPORT = /^export \{(?: (.*) )?\};$/m;
const DYNAMIC_IMPORT = /(?<=[\s([])import\((?!\))(?:"([^"]+)")?/g;
const ANY_BUILT_IN = "const $getBuiltinModule = process.getBuiltinModule ?? require;";

const scriptName = (name) => name.replace(/\.js$/, ".cjs");
const pairsOf = (list) => (list ? list.split(", ").map((each) => each.split(" as ")) : []);
const patternOf = (list) =>
  `{ ${pairsOf(list)
    .map((pair) => pair.join(": "))
    .join(", ")} }`;

/**
 * A plugin for tsdown. Entries, but for those named in `scriptEntries`, stay ES modules, as do the chunks that import
 * a package. They get what they need of the others from the loader.
 */
export function cachedScripts(scriptEntries) {
  return {
    name: "cached-scripts",
    generateBundle(_options, bundle) {
      const chunks = Object.values(bundle).filter(({ type, fileName }) => type === "chunk" && fileName.endsWith(".js"));
      const scripts = findScripts(chunks, scriptEntries);
      const modules = new Set();
      const emit = (chunk, source) => {
        // This checks its syntax.
        new Script(source, { filename: chunk.fileName });
        delete bundle[chunk.fileName];
        this.emitFile({ type: "asset", fileName: scriptName(chunk.fileName), source: inAscii(source) });
      };
      for (const chunk of chunks) {
        if (scripts.has(`./${chunk.fileName}`)) emit(chunk, asScript(chunk, scripts, modules));
        else if (chunk.fileName !== LOADER) chunk.code = asModule(chunk, scripts);
      }
      emit(bundle[LOADER], asLoader(bundle[LOADER], scripts, modules));
    },
  };
}

/** In an order in which each comes after those that it imports, so none is part of a cycle. */
function findScripts(chunks, scriptEntries) {
  const candidates = chunks.filter(({ isEntry, name }) => !isEntry || scriptEntries.includes(name));
  const scripts = new Set();
  const isAtHand = (name) => name.startsWith("node:") || scripts.has(`./${name}`);
  for (let known = -1; known < scripts.size; ) {
    known = scripts.size;
    for (const { fileName, imports } of candidates) if (imports.every(isAtHand)) scripts.add(`./${fileName}`);
  }
  const missed = scriptEntries.find((name) => !scripts.has(`./${name}.js`));
  if (missed) throw new Error(`The entry ${missed} imports a package, or chunks that import each other.`);
  return scripts;
}

function linked(code, scripts, isScript) {
  return code
    .replace(IMPORT, (statement, names, from) => {
      if (scripts.has(from)) return `const ${patternOf(names)} = $loader.load("${scriptName(from)}");`;
      if (!isScript) return statement;
      return names ? `const ${patternOf(names)} = $getBuiltinModule("${from}");` : "";
    })
    .replace(DYNAMIC_IMPORT, (call, from) => (scripts.has(from) ? `$loader.import("${scriptName(from)}"` : call));
}

function asModule({ code }, scripts) {
  const body = linked(code, scripts, false);
  if (body === code) return code;
  // A bundler may have moved all the files into one.
  const head = 'import $loader from "./loader.cjs";\n$loader.meta.url = import.meta.url ?? $loader.meta.url;\n';
  return body.replace(/^(#!.*\n)?/, (shebang) => shebang + head);
}

/** Adds to `modules` the ES modules that it imports on demand. */
function asScript({ code, fileName }, scripts, modules) {
  const body = linked(code, scripts, true)
    .replace(DYNAMIC_IMPORT, (call, from) => {
      if (from) modules.add(from);
      return `$loader.${call}`;
    })
    .replace(/(?<!["`])\bimport\.meta\b/g, "$loader.meta")
    .replace(EXPORT, (_, names) => {
      const fields = pairsOf(names).map(([local, exported = local]) => {
        if (code.includes(`\nlet ${local} `) || code.includes(`\nlet ${local};`))
          throw new Error(`${fileName} exports ${local}, whose changes no other chunk would see.`);
        return `${exported}: ${local}`;
      });
      return `return { ${fields.join(", ")} };`;
    });
  const head = `"use strict";\nvar $loader = $loader ?? require("./loader.cjs");\n${ANY_BUILT_IN}`;
  // In a function of its own, the chunk may have variables named `module` or `exports`.
  return `${head}\nmodule.exports = (function () {\n${body}\n})();\n`;
}

/** Every file is named in a plain `require` or `import`, where a bundler looks for it. */
function asLoader({ code }, scripts, modules) {
  const table = (names, call) => [...names].map((name) => `\t\t"${name}": () => ${call}("${name}"),`).join("\n");
  const start = `module.exports = new Loader({
\tpath: typeof __filename === "string" ? __filename : undefined,
\tscripts: {\n${table([...scripts].map(scriptName), "require")}\n\t},
\tmodules: {\n${table(modules, "import")}\n\t},
});`;
  return `"use strict";\n${ANY_BUILT_IN}\n${linked(code, new Set(), true).replace(EXPORT, start)}`;
}

/** One other character, even in a comment, doubles the text's size in memory and slows its decoding. */
function inAscii(code) {
  return code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
