// A step of the build. It puts the standard library's sources in a module, for the API, which reads no file.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";

const library = new URL("../surface/library/", import.meta.url);
const files = existsSync(library) ? readdirSync(library, { recursive: true }).filter((file) => file.endsWith(".jn")).sort() : [];
const sources = files.map((file) => [
  file.slice(0, -".jn".length).replace(/[/\\]/g, "."),
  readFileSync(new URL(file, library), "utf8"),
]);

writeFileSync(
  new URL("../dist/elaborator/library.js", import.meta.url),
  `export const LIBRARY_SOURCES = new Map(${JSON.stringify(sources)});\n`,
);
