// A set of certificates that import one another. Each is checked when it is first asked for.
import { CheckedModule } from "./environment.js";
import type { Limits } from "./limits.js";
import { Certificate } from "./reader.js";
import { ensure, inCertificate, readable } from "./refusal.js";

/** At most this much memory goes into parsing one character of JSON. */
const BYTES_PER_CHARACTER = 32;

/** A certificate, with what messages call it. */
export type Source = Readonly<{ label: string; text: string; certificate: Certificate }>;

/** Adds certificates to a development, and returns those that were asked about. The others are there to be imported. */
export type Loader = (development: Development) => readonly Source[];

export class Development {
  readonly #sources = new Map<string, Source>();
  readonly #checked = new Map<Source, CheckedModule | "started">();

  constructor(readonly limits: Limits) {}

  add(label: string, text: string): Source {
    return inCertificate(label, () => {
      this.limits.poll?.(text.length * BYTES_PER_CHARACTER);
      const certificate = new Certificate(text);
      const source = this.#sources.get(certificate.name) ?? { label, text, certificate };
      ensure(source.text === text, "Module", `${source.label} is a different certificate of the module ${certificate.name}`);
      this.#sources.set(certificate.name, source);
      return source;
    });
  }

  /** After a failure, the development is of no further use. */
  checked(source: Source): CheckedModule {
    const known = this.#checked.get(source);
    if (known instanceof CheckedModule) return known;
    this.#checked.set(source, "started");
    const imports = source.certificate.imports.map((name) => this.checked(inCertificate(source.label, () => {
      const imported = this.#sources.get(name);
      readable(imported !== undefined, `there is no certificate of its import ${name}`);
      ensure(this.#checked.get(imported) !== "started", "Module", `importing ${name} makes a cycle`);
      return imported;
    })));
    const module = inCertificate(source.label, () => CheckedModule.check(source.certificate, imports, this.limits));
    this.#checked.set(source, module);
    return module;
  }
}
