import { readFileSync } from "node:fs";
import { inRepository } from "../cli/project.js";

const FENCE = /^```(.*)\n([^]*?)^```$/gm;

export const readPage = (path) => readFileSync(inRepository(path), "utf8");

/** Each fenced block, with the words after its opening fence and the line that the fence is on. */
export function blocksOf(page) {
  return [...page.matchAll(FENCE)].map(({ 1: info, 2: code, index }) => {
    const [language, ...words] = info.split(" ");
    return { language, words, code, line: page.slice(0, index).split("\n").length };
  });
}

export const proseOf = (page) => page.replace(FENCE, "");
