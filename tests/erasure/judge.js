// The kernel as the judge of a marking.
import { writeCertificate } from "../../dist/elaborator/writer.js";
import { CheckedModule } from "../../dist/kernel/environment.js";
import { Certificate } from "../../dist/kernel/reader.js";
import { Refusal } from "../../dist/kernel/refusal.js";

export const check = (module, imports = []) => CheckedModule.check(new Certificate(writeCertificate(module)), imports);

export function accepts(module) {
  try {
    check(module);
    return true;
  } catch (error) {
    if (error.cause instanceof Refusal) return false;
    throw error;
  }
}

/** What the kernel's syntax has of a node, without what the elaborator and inference add to it. */
function entriesOf(node) {
  if ("former" in node && "loose" in node) return ["former", "parts", "loose"].map((key) => [key, node[key]]);
  const added = ["source", "mark", "arrow", node.kind === "use" && "equation"];
  return Object.entries(node).filter(([key]) => !added.includes(key));
}

/** A copy of `value` as a tree, and the nodes of the copy that are marked R or E. */
export function openMarks(value) {
  const slots = [];
  const copy = (node) => {
    if (Array.isArray(node)) return node.map(copy);
    if (typeof node !== "object" || node === null) return node;
    const result = Object.fromEntries(entriesOf(node).map(([key, part]) => [key, copy(part)]));
    if (result.mode === "R" || result.mode === "E") slots.push(result);
    return result;
  };
  return { copy: copy(value), slots };
}
