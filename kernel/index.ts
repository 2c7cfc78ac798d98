// The kernel's public API. It takes the texts of certificates and returns plain values; it touches no file.
import * as commands from "./commands.js";
import { DEFAULT_LIMITS } from "./limits.js";
import { type Allowed, describe, type Report } from "./report.js";

export type { Report, Verdict } from "./report.js";

export interface Options {
  /** Certificates that may be imported. They are checked too, but only the assumptions that are used count. */
  readonly imports?: readonly string[];
  /** The limit on the work for one declaration. */
  readonly maxSteps?: number;
}

export interface VerifyOptions extends Options {
  readonly allow?: Allowed;
  /** A challenge that the one certificate must solve, followed by the certificates that the challenge imports. */
  readonly spec?: readonly string[];
}

const loader = (noun: string, named: readonly string[], imports: readonly string[] = []): commands.Loader => (development) => {
  imports.forEach((text, i) => development.add(`${noun} import ${i + 1}`, text));
  return named.map((text, i) => development.add(`${noun} ${i + 1}`, text));
};

/** Judges `certificates`. A refusal or a limit is part of the report, and is not thrown. */
export function verify(certificates: readonly string[], { imports, maxSteps, allow = [], spec }: VerifyOptions = {}): Report {
  const challenge = spec && loader("challenge", spec.slice(0, 1), spec.slice(1));
  return commands.verify(loader("certificate", certificates, imports), { steps: maxSteps ?? DEFAULT_LIMITS.steps }, allow, challenge);
}

/** Checks `certificate` and prints its declarations. */
export function show(certificate: string, options: Options & commands.ShowOptions = {}): { text?: string } & Pick<Report, "problem"> {
  const limits = { steps: options.maxSteps ?? DEFAULT_LIMITS.steps };
  try {
    return { text: commands.show(loader("certificate", [certificate], options.imports), limits, options) };
  } catch (error) {
    return { problem: describe(error) };
  }
}
