// Finds modules on disk.
import { readdirSync, readFileSync, realpathSync, statSync, type Stats } from "node:fs";
import { basename, dirname, extname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { decodeSource } from "../../surface/source.js";
import { attemptIo, UsageError } from "./errors.js";
import { buildGraph, type GraphNode, type Header, type Unit, type Unresolved } from "./graph.js";
import { LIBRARY_PREFIX, misnamed, nameModule, readHeader } from "./naming.js";

export const MAX_SOURCE_BYTES = 64 * 2 ** 20;

const EXTENSIONS = [".jn", ".trellys"];
const LIBRARY = fileURLToPath(new URL("../../../surface/library", import.meta.url));

/** Told of each file and folder just before it is looked at, whether or not it exists. */
export type Observer = (path: string) => void;

interface SourceFile {
  readonly path: string;
  readonly text: string;
  readonly header: Header;
  readonly units: Map<string, FileUnit>;
}

interface FileUnit extends Unit {
  /** The folder in which its imports are sought first. */
  readonly root: string;
}

const isSource = (path: string): boolean => EXTENSIONS.includes(extname(path).toLowerCase());
const stemOf = (path: string): string => basename(path, extname(path)).normalize("NFC");

function statIfAny(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** The folder from which `path` is `A/B.jn` or `A.B.jn`, if it is either for the module `A.B`. */
function rootFor(name: string, path: string): string | undefined {
  let folder = dirname(path);
  if (stemOf(path) === name) return folder;
  const [last, ...parents] = name.split(".").reverse();
  if (stemOf(path) !== last) return undefined;
  for (const parent of parents) {
    if (basename(resolve(folder)).normalize("NFC") !== parent) return undefined;
    folder = join(folder, "..");
  }
  return folder;
}

/** The sources and subfolders of a folder, without hidden ones and `node_modules`. */
export function listFolder(folder: string): { sources: string[]; folders: string[] } {
  const entries = attemptIo("read", folder, () => readdirSync(folder, { withFileTypes: true }))
    .filter(({ name }) => !name.startsWith(".") && name !== "node_modules");
  const [sources, folders]: string[][] = [[], []];
  for (const entry of entries) {
    const path = join(folder, entry.name);
    if (entry.isDirectory() || (entry.isSymbolicLink() && statIfAny(path)?.isDirectory())) folders.push(path);
    else if (isSource(path)) sources.push(path);
  }
  return { sources: sources.sort(), folders: folders.sort() };
}

class Finder {
  private readonly files = new Map<string, SourceFile>();
  private readonly given = new Map<string, FileUnit>();
  private readonly searches = new Map<string, FileUnit | Unresolved | undefined>();

  constructor(private readonly include: readonly string[], private readonly observe: Observer) {}

  private read(path: string): SourceFile {
    this.observe(path);
    const identity = attemptIo("read", path, () => realpathSync.native(path));
    let file = this.files.get(identity);
    if (!file) {
      const stats = attemptIo("read", path, () => statSync(path));
      if (!stats.isFile()) throw new UsageError(`cannot read ${path}: it is not a regular file`);
      if (stats.size > MAX_SOURCE_BYTES) {
        throw new UsageError(`${path} is above the limit of ${MAX_SOURCE_BYTES / 2 ** 20} MiB for a source`);
      }
      const text = decodeSource(attemptIo("read", path, () => readFileSync(path)));
      file = { path, text, header: readHeader(text), units: new Map() };
      this.files.set(identity, file);
    }
    return file;
  }

  private unit({ path, text, header, units }: SourceFile, suggested: string, foundAt = path): FileUnit {
    const root = rootFor(header.name?.text ?? suggested, foundAt);
    const { name, diagnostics } = nameModule(header, suggested, root !== undefined);
    const unit = units.get(name) ?? { name, path, text, header, diagnostics, root: root ?? dirname(foundAt) };
    units.set(name, unit);
    return unit;
  }

  private walk(folder: string, seen: Set<string>): string[] {
    const identity = attemptIo("read", folder, () => realpathSync.native(folder));
    if (seen.has(identity)) return [];
    seen.add(identity);
    this.observe(folder);
    const { sources, folders } = listFolder(folder);
    return sources.concat(folders.flatMap((inner) => this.walk(inner, seen)));
  }

  private expand(path: string): string[] {
    this.observe(path);
    if (!attemptIo("read", path, () => statSync(path)).isDirectory()) {
      if (isSource(path)) return [path];
      throw new UsageError(`${path} is not a source file: its name must end in ${EXTENSIONS.join(" or ")}`);
    }
    const sources = this.walk(path, new Set());
    if (sources.length === 0) throw new UsageError(`${path} holds no ${EXTENSIONS.join(" or ")} file`);
    return sources;
  }

  /** A file with no header takes its file's name, unless another of the files imports it by a dotted one. */
  roots(paths: readonly string[]): FileUnit[] {
    const files = [...new Set(paths.flatMap((path) => this.expand(path)).sort().map((path) => this.read(path)))];
    const imported = files.flatMap(({ header }) => header.imports.map(({ module }) => module.text));
    const dotted = [...new Set(imported.filter((name) => name.includes(".")))].sort();
    const units = files.map((file) => {
      const alias = file.header.name ? undefined : dotted.find((name) => rootFor(name, file.path) !== undefined);
      return this.unit(file, alias ?? stemOf(file.path));
    });
    for (const unit of units) this.given.set(unit.name, unit);
    return units;
  }

  private search(name: string, folder: string): FileUnit | Unresolved | undefined {
    const key = `${name}/${folder}`;
    if (this.searches.has(key)) return this.searches.get(key);
    // Some file systems keep a name decomposed, and some find it under either form.
    const existing = (relative: string): string[] => {
      const forms = [...new Set([relative, relative.normalize("NFD")])].map((form) => join(folder, form));
      forms.forEach((path) => this.observe(path));
      return forms.filter((path) => statIfAny(path)?.isFile()).slice(0, 1);
    };
    const stems = new Set([name.replaceAll(".", "/"), name]);
    const paths = [...stems].flatMap((stem) => EXTENSIONS.flatMap((extension) => existing(stem + extension)));
    const found = paths.length > 1
      ? { message: `two modules are named \`${name}\``, notes: paths.map((path) => `one is ${path}`) }
      : paths.map((path) => this.imported(name, path)).at(0);
    this.searches.set(key, found);
    return found;
  }

  private imported(name: string, path: string): FileUnit | Unresolved {
    const file = this.read(path);
    const declared = file.header.name?.text ?? name;
    return declared === name ? this.unit(file, name, path) : misnamed(name, path, declared);
  }

  /** Beside the importer, then among the files given, then in each search folder, then in the standard library. */
  resolve(name: string, importer: FileUnit): FileUnit | Unresolved {
    const inLibrary = name.startsWith(LIBRARY_PREFIX);
    let found = this.search(name, importer.root) ?? this.given.get(name);
    for (const folder of inLibrary ? [...this.include, LIBRARY] : this.include) found ??= this.search(name, folder);
    if (found) return found;
    const places = [importer.root, ...this.include].map((folder) => (folder === "." ? "the current folder" : folder));
    const notes = [`looked for ${name.replaceAll(".", "/")}.jn in ${places.join(", ")}`];
    notes.push(inLibrary ? `the standard library has ${libraryModules().join(", ")}` : "`-I DIR` adds a folder to search");
    return { message: `cannot find the module \`${name}\``, notes };
  }
}

function libraryModules(): string[] {
  const folder = join(LIBRARY, "Std");
  return statIfAny(folder) ? listFolder(folder).sources.map((path) => LIBRARY_PREFIX + stemOf(path)) : ["no modules"];
}

/** The graph of the given files and folders. @throws UsageError */
export function readGraph(paths: readonly string[], include: readonly string[] = [], observe: Observer = () => {}): GraphNode[] {
  for (const folder of include) {
    if (!attemptIo("search", folder, () => statSync(folder)).isDirectory()) {
      throw new UsageError(`cannot search ${folder}: it is not a folder`);
    }
  }
  const finder = new Finder(include, observe);
  return buildGraph(finder.roots(paths), (name, importer) => finder.resolve(name, importer));
}
