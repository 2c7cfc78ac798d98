// The module graph as Make rules.
import { join } from "node:path";
import type { GraphNode } from "../project/graph.js";
import { certificateFile } from "../project/output.js";

const escape = (path: string): string => path.replace(/[ \t#:]/g, "\\$&").replaceAll("$", "$$$$");

/** A rule for each certificate, with no recipe. Its prerequisites are the source, and then the imports' certificates. */
export function makeRules(nodes: readonly GraphNode[], folder: string): string {
  const target = ({ unit }: GraphNode): string => escape(join(folder, certificateFile(unit.name)));
  return nodes.map((node) => `${target(node)}: ${[escape(node.unit.path), ...node.imports.map(target)].join(" ")}\n`).join("");
}
