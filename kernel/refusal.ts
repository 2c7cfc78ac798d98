import type { Bare } from "./bare.js";

/** The verdict "no": a premise of `rule` does not hold. `terms` are the bare terms at fault, by their role. */
export class Refusal extends Error {
  constructor(readonly rule: string, reason: string, readonly terms: Readonly<Record<string, Bare>> = {}) {
    super(reason);
  }
}

/** One premise of one rule. */
export function ensure(premise: boolean, rule: string, reason: string, terms?: Record<string, Bare>): asserts premise {
  if (!premise) throw new Refusal(rule, reason, terms);
}

/** The input is not something that this kernel can judge. It is never a verdict. */
export class Unreadable extends Error {}

export function readable(condition: boolean, reason: string): asserts condition {
  if (!condition) throw new Unreadable(reason);
}

type Role = "declaration" | "certificate";

/** Whatever stopped the kernel, be it a refusal or a limit, together with the name of what it was working on. */
export class Stopped extends Error {
  constructor(readonly declaration: string, cause: unknown, readonly role: Role = "declaration") {
    super(`in ${declaration}: ${cause instanceof Error ? cause.message : cause}`, { cause });
  }
}

export function within<T>(declaration: string, work: () => T, role?: Role): T {
  try {
    return work();
  } catch (cause) {
    throw new Stopped(declaration, cause, role);
  }
}

export const inCertificate = <T>(label: string, work: () => T) => within(label, work, "certificate");
