// Elaborates a graph, each module after its imports, on one thread or several. The outcomes do not depend on how many.
import type { Diagnostic } from "../../surface/diagnostic.js";
import { cacheKeys, prune } from "./cache.js";
import { isStackOverflow } from "./errors.js";
import { hasErrors, inSourceOrder, type GraphNode } from "./graph.js";
import type { Finished, Task, TaskResult } from "./session.js";
import { Thread, TooLarge } from "./threads.js";

export interface Progress {
  readonly finished: number;
  readonly total: number;
  readonly module: string;
  /** How much of `module` is done, from 0 to 1. */
  readonly fraction: number;
}

export interface BuildOptions {
  readonly jobs: number;
  readonly fuel?: number;
  /** The cache's folder, if there is to be a cache. */
  readonly cache?: string;
  /** Whether the cache is only to be read. */
  readonly readOnly?: boolean;
  readonly progress?: (progress: Progress) => void;
}

export interface Outcome {
  readonly node: GraphNode;
  /** `skipped` is a module whose import failed. */
  readonly status: "elaborated" | "cached" | "failed" | "skipped";
  readonly diagnostics: readonly Diagnostic[];
  readonly certificate?: string;
}

interface Runner {
  ask(task: Task, notify: (fraction: number) => void): Promise<TaskResult>;
  close(): Promise<void>;
}

/** A runner, and the modules that its session holds. */
interface Lane {
  readonly runner: Runner;
  readonly seen: Set<GraphNode>;
}

function thisThread(): Runner {
  const session = import("./session.js").then(({ Session }) => new Session());
  return { ask: async (task, notify) => (await session).run(task, (done, total) => notify(done / total)), close: async () => {} };
}

const otherThread = (): Runner => new Thread<Task, TaskResult, number>(new URL("./worker.js", import.meta.url));

const namesOf = (nodes: readonly GraphNode[]): string[] => nodes.map(({ unit }) => unit.name);

class Build {
  private readonly results = new Map<GraphNode, TaskResult>();
  private readonly importers: GraphNode[][];
  private readonly keys: readonly string[];

  constructor(private readonly nodes: readonly GraphNode[], private readonly options: BuildOptions) {
    this.importers = nodes.map(() => []);
    for (const node of nodes) for (const { index } of node.imports) this.importers[index].push(node);
    this.keys = options.cache === undefined ? [] : cacheKeys(nodes, options.fuel);
  }

  /** Starts up to `jobs` runners, each when there is work for it. */
  async run(jobs: number, start: () => Runner): Promise<void> {
    const done = new Set<GraphNode>();
    const ready = this.nodes.filter(({ imports }) => imports.length === 0);
    const [lanes, idle]: Lane[][] = [[], []];
    const running = new Set<Promise<void>>();
    const finish = (node: GraphNode, lane: Lane): void => {
      done.add(node);
      idle.push(lane);
      for (const next of this.importers[node.index]) if (next.imports.every((imported) => done.has(imported))) ready.push(next);
    };
    try {
      while (ready.length > 0 || running.size > 0) {
        const node = running.size < jobs ? ready.shift() : undefined;
        if (!node) {
          await Promise.race(running);
          continue;
        }
        const lane = idle.pop() ?? lanes[lanes.push({ runner: start(), seen: new Set() }) - 1];
        const work: Promise<void> = this.perform(node, lane, jobs > 1).then(() => {
          running.delete(work);
          finish(node, lane);
        });
        running.add(work);
      }
    } finally {
      await Promise.all(lanes.map(({ runner }) => runner.close()));
    }
  }

  private async perform(node: GraphNode, { runner, seen }: Lane, shared: boolean): Promise<void> {
    const { name, text, path } = node.unit;
    const { fuel, cache, readOnly, progress } = this.options;
    const ready =
      !hasErrors(node.diagnostics) && node.imports.every((imported) => this.results.get(imported)?.certificate !== undefined);
    const task: Task = {
      name, text, fuel,
      imports: ready ? namesOf(node.imports) : undefined,
      unseen: ready ? this.catchUp(node, seen) : [],
      importers: this.importers[node.index].length === 0 ? "none" : shared ? "any thread" : "this thread",
      cache: cache === undefined ? undefined : { folder: cache, key: this.keys[node.index], readOnly },
    };
    const notify = (fraction: number): void =>
      progress?.({ finished: this.results.size, total: this.nodes.length, module: name, fraction });
    notify(0);
    try {
      this.results.set(node, await runner.ask(task, notify));
    } catch (error) {
      throw error instanceof TooLarge ? new TooLarge(`cannot check ${path}: ${error.message}`) : error;
    }
    seen.add(node);
  }

  /** What `node` reaches and is not in `seen`, which it joins. */
  private catchUp(node: GraphNode, seen: Set<GraphNode>): Finished[] {
    const unseen = new Set(node.imports.filter((imported) => !seen.has(imported)));
    for (const reached of unseen) {
      seen.add(reached);
      for (const imported of reached.imports) if (!seen.has(imported)) unseen.add(imported);
    }
    return [...unseen].sort((left, right) => left.index - right.index).map((reached) => {
      const { certificate, interface: bytes } = this.results.get(reached) ?? {};
      if (certificate === undefined || !bytes) throw new Error(`${reached.unit.name} was not kept for other threads`);
      return { name: reached.unit.name, imports: namesOf(reached.imports), certificate, interface: bytes };
    });
  }

  outcomes(): Outcome[] {
    return this.nodes.map((node) => {
      const { certificate, cached, diagnostics: found = [] } = this.results.get(node) ?? {};
      const diagnostics = inSourceOrder([...node.diagnostics, ...found]);
      if (certificate === undefined) return { node, status: hasErrors(diagnostics) ? "failed" : "skipped", diagnostics };
      return { node, status: cached ? "cached" : "elaborated", diagnostics, certificate };
    });
  }
}

async function attempt(
  nodes: readonly GraphNode[],
  options: BuildOptions,
  jobs: number,
  start: () => Runner,
): Promise<Outcome[]> {
  const build = new Build(nodes, options);
  await build.run(jobs, start);
  if (options.cache !== undefined && !options.readOnly) prune(options.cache);
  return build.outcomes();
}

/** From this much source on, a thread's start is not noticed, and it can report a full heap where the main one would crash. */
const LARGE_SOURCE = 256 * 1024;

/** Starting a thread takes time, so a small build runs on this one until a term proves too deep for its stack. */
export async function build(nodes: readonly GraphNode[], options: BuildOptions): Promise<Outcome[]> {
  const jobs = Math.min(options.jobs, nodes.length);
  if (jobs === 1 && nodes.reduce((size, { unit }) => size + unit.text.length, 0) < LARGE_SOURCE) {
    try {
      return await attempt(nodes, options, 1, thisThread);
    } catch (error) {
      if (!isStackOverflow(error)) throw error;
    }
  }
  return attempt(nodes, options, jobs, otherThread);
}
