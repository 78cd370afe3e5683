import type { Needs, Services } from "@millrace/runtime";
import { fileSystemToken, type InputSpec, type Node, type OutputSpec, userCodeOf } from "@millrace/sdk";

const SCHEME = /^([a-z][a-z\d+.-]*):\/\//i;

/** What the tasks of a job will load, as far as its graph shows without being planned. It stops at filled caches. */
export function needsOf(ends: readonly Node[], isCached: (node: Node) => boolean, services: Services): Needs {
  const nodes = new Set(ends);
  for (const node of nodes) if (!isCached(node)) for (const input of node.inputs) nodes.add(input);
  const operators = [...nodes].map(({ operator }) => operator);
  const inputs = operators.flatMap((operator) => (operator.kind === "read" ? [operator.spec] : []));
  const outputs = operators.flatMap((operator) => (operator.kind === "write" ? [operator.spec] : []));
  const schemes = new Set([...inputs, ...outputs].flatMap(pathsOf).flatMap((path) => SCHEME.exec(path)?.[1] ?? []));
  return {
    reads: [...new Set(inputs.map(({ format }) => format))],
    writes: [...new Set(outputs.map(({ format }) => format))],
    services: [...schemes].map(fileSystemToken).filter((token) => services.isBuiltIn(token)),
    hasFunctions: operators.some((operator) => userCodeOf(operator).length > 0),
  };
}

function pathsOf(spec: InputSpec | OutputSpec): readonly string[] {
  if ("paths" in spec) return spec.paths;
  return "path" in spec && spec.path !== undefined ? [spec.path] : [];
}
