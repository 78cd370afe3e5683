// Finds what a function's free variable is certain to hold throughout a job: the helper in `isLate(row)`, whose source can
// then be read too, or the bound in `row.day < end`.

import { dirname, resolve } from "node:path";
import { Inspector } from "../inspect/inspector.ts";
import { scripts } from "../inspect/scripts.ts";
import type { AnyFunction } from "../shipment.ts";
import type { Declared } from "../syntax/linked-tree.ts";
import type { Node } from "../syntax/parse.ts";
import type { FindConstant } from "../syntax/row-use.ts";
import { exportsOf } from "./exports.ts";
import { type Position, type UserModule, UserModules } from "./user-modules.ts";

/** A bundle would take longer to parse than most jobs have to gain. */
const LONGEST_MODULE = 300_000;

export function withConstants<T>(use: (find: FindConstant) => T): T {
  const inspector = new Inspector();
  try {
    const constants = new Constants(inspector);
    return use((caller, name) => constants.find(caller, name));
  } finally {
    inspector.close();
  }
}

class Constants {
  readonly #inspector: Inspector;
  readonly #modules: UserModules;

  constructor(inspector: Inspector) {
    this.#inspector = inspector;
    this.#modules = new UserModules(inspector);
  }

  find(caller: AnyFunction, name: string): unknown {
    try {
      const scope = this.#inspector.internalsOf(caller).scopes.find(({ object }) => name in object);
      if (!scope) return name === "Date" ? Date : undefined;
      // Any other script could assign to a variable at the top of a script, as the next line of a REPL does.
      const value = scope.description === "Script" ? undefined : scope.object[name];
      return value !== undefined && this.#alwaysHolds(caller, name, value) ? value : undefined;
    } catch {
      // There is no inspector, or no scope analyser. The job then reads more than it need.
      return undefined;
    }
  }

  /** The inspector shows what a variable holds now. Only its module shows that it cannot change during the job. */
  #alwaysHolds(caller: AnyFunction, name: string, value: unknown): boolean {
    const position = this.#positionOf(caller);
    const variable = position?.module.lookUp(name, position.offset);
    if (!position || !variable) return false;
    const [definition] = variable.defs;
    if (definition?.type !== "ImportBinding") return isConstant(variable);
    const home = typeof value === "function" ? this.#positionOf(value)?.module : undefined;
    const [specifier, declaration] = [definition.node, definition.parent] as Node[];
    return home !== undefined && importsConstant(position.module, declaration, specifier, home);
  }

  #positionOf(fn: AnyFunction): Position | undefined {
    this.#inspector.scriptOf(fn);
    const script = scripts.get(this.#inspector.internalsOf(fn).location?.scriptId ?? "");
    const text = script && this.#inspector.textOf(script);
    return text && text.length <= LONGEST_MODULE && !/\beval\(/.test(text) ? this.#modules.positionOf(fn) : undefined;
  }
}

/** A `var` gets a new value each time that its declaration is run. */
function isConstant({ defs, references }: Declared): boolean {
  const isVar = defs.some((definition) => definition.type === "Variable" && definition.parent.kind === "var");
  return defs.length === 1 && !isVar && references.every((reference) => reference.init || !reference.isWrite());
}

/** Whether a name is imported straight from `home`, which declares it as a constant. */
function importsConstant(importer: UserModule, declaration: Node, specifier: Node, home: UserModule): boolean {
  if (declaration.type !== "ImportDeclaration" || specifier.type !== "ImportSpecifier") return false;
  const source = String(declaration.source.value);
  if (!source.startsWith(".") || stemOf(resolve(dirname(importer.path), source)) !== stemOf(home.path)) return false;
  const exported = specifier.imported.type === "Identifier" && exportsOf(home).named.get(specifier.imported.name);
  const variable = exported && "node" in exported && home.variableOf(exported.node);
  return Boolean(variable && variable.defs[0]?.type !== "ImportBinding" && isConstant(variable));
}

/** TypeScript's modules are imported without their extension, or with another. */
const stemOf = (path: string): string => path.replace(/\.[cm]?[jt]sx?$/, "");
