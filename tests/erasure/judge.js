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

/** A copy of `value` as a tree, without what inference adds to its nodes, and the nodes of the copy that are marked R or E. */
export function openMarks(value) {
  const slots = [];
  const copy = (node) => {
    if (Array.isArray(node)) return node.map(copy);
    if (typeof node !== "object" || node === null) return node;
    const keys = Object.keys(node).filter((key) => !["source", "mark", "arrow", "arrows"].includes(key));
    const result = Object.fromEntries(keys.filter((key) => key !== "equation" || node.kind !== "use").map((key) => [key, copy(node[key])]));
    if (result.mode === "R" || result.mode === "E") slots.push(result);
    return result;
  };
  return { copy: copy(value), slots };
}
