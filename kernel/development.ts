// A set of certificates that import one another. Each is checked when it is first asked for.
import { CheckedModule } from "./environment.js";
import { Unreadable } from "./json.js";
import type { Limits } from "./limits.js";
import { Certificate } from "./reader.js";
import { ensure, within } from "./refusal.js";

/** At most this much memory goes into parsing one character of JSON. */
const BYTES_PER_CHARACTER = 32;

export class Development {
  readonly #sources = new Map<string, { label: string; text: string; certificate: Certificate }>();
  readonly #checked = new Map<string, CheckedModule | "started">();

  constructor(readonly limits: Limits) {}

  /** `label` is what messages call the certificate. */
  add(label: string, text: string): Certificate {
    return within(label, () => {
      this.limits.poll?.(text.length * BYTES_PER_CHARACTER);
      const certificate = new Certificate(text);
      const known = this.#sources.get(certificate.name) ?? { label, text, certificate };
      ensure(known.text === text, "Module", `${known.label} is a different certificate of the module ${certificate.name}`);
      this.#sources.set(certificate.name, known);
      return known.certificate;
    });
  }

  label(name: string): string {
    return this.#sources.get(name)!.label;
  }

  /** The module `name`, which has been added. After a failure, the development is of no further use. */
  checked(name: string): CheckedModule {
    const known = this.#checked.get(name);
    if (known instanceof CheckedModule) return known;
    this.#checked.set(name, "started");
    const { label, certificate } = this.#sources.get(name)!;
    const imports = certificate.imports.map((imported) => {
      within(label, () => {
        if (!this.#sources.has(imported)) throw new Unreadable(`there is no certificate of its import ${imported}`);
        ensure(this.#checked.get(imported) !== "started", "Module", `importing ${imported} makes a cycle`);
      });
      return this.checked(imported);
    });
    const module = within(label, () => CheckedModule.check(certificate, imports, this.limits));
    this.#checked.set(name, module);
    return module;
  }
}
