// What one thread does in a build. A checked module cannot cross threads, so each thread has the kernel check its own.
import { deserialize, serialize } from "node:v8";
import type { Diagnostic } from "../../surface/diagnostic.js";
import { loadModule, type LoadedModule } from "../module.js";
import { readEntry, writeEntry, type Artifact } from "./cache.js";
import { compile, type CompileOptions } from "./compile.js";
import { isStackOverflow } from "./errors.js";

/** A module that another thread has finished. */
export interface Finished extends Artifact {
  readonly name: string;
  readonly imports: readonly string[];
}

export interface Task {
  readonly name: string;
  readonly text: string;
  /** Absent if an import is lacking, so that the module can only be parsed. */
  readonly imports?: readonly string[];
  /** What the module reaches and this thread has not seen, in dependency order. */
  readonly unseen: readonly Finished[];
  /** Who may import the module later. */
  readonly importers: "none" | "this thread" | "any thread";
  readonly fuel?: number;
  readonly cache?: { readonly folder: string; readonly key: string; readonly readOnly?: boolean };
}

export interface TaskResult {
  readonly diagnostics: readonly Diagnostic[];
  readonly cached: boolean;
  readonly certificate?: string;
  readonly interface?: Uint8Array;
}

export class Session {
  private readonly modules = new Map<string, LoadedModule>();

  run(task: Task, progress: CompileOptions["progress"]): TaskResult {
    for (const finished of task.unseen) this.modules.set(finished.name, this.load(finished, finished.imports));
    const { loaded, ...result } = this.fromCache(task) ?? this.fromSource(task, progress);
    if (loaded && task.importers !== "none") this.modules.set(task.name, loaded);
    return task.importers === "any thread" ? result : { ...result, interface: undefined };
  }

  private module(name: string): LoadedModule {
    const module = this.modules.get(name);
    if (!module) throw new Error(`${name} is needed before it is loaded`);
    return module;
  }

  private load(artifact: Artifact, imports: readonly string[]): LoadedModule {
    return loadModule(deserialize(artifact.interface), artifact.certificate, imports.map((name) => this.module(name)));
  }

  private fromCache({ cache, imports }: Task): (TaskResult & { loaded: LoadedModule }) | undefined {
    const entry = cache && imports && readEntry(cache.folder, cache.key, cache.readOnly);
    if (!entry) return undefined;
    try {
      const { warnings, ...artifact } = entry;
      return { diagnostics: warnings, cached: true, ...artifact, loaded: this.load(artifact, imports) };
    } catch (error) {
      if (isStackOverflow(error)) throw error;
      return undefined;
    }
  }

  private fromSource(task: Task, progress: CompileOptions["progress"]): TaskResult & { loaded?: LoadedModule } {
    const imports = task.imports && new Map(task.imports.map((name) => [name, this.module(name)]));
    const { diagnostics, product } = compile(task.name, task.text, imports, { fuel: task.fuel, progress });
    if (!product) return { diagnostics, cached: false };
    const { loaded, certificate } = product;
    const cache = task.cache?.readOnly ? undefined : task.cache;
    if (!cache && task.importers !== "any thread") return { diagnostics, cached: false, certificate, loaded };
    const artifact = { certificate, interface: serialize(loaded.interface) };
    if (cache) writeEntry(cache.folder, cache.key, { ...artifact, warnings: diagnostics });
    return { diagnostics, cached: false, ...artifact, loaded };
  }
}
