// The kernel's public API. It takes the texts of certificates and returns plain values; it touches no file.
import * as commands from "./commands.js";
import type { Loader } from "./development.js";
import { DEFAULT_LIMITS } from "./limits.js";
import type { Allowed, Report } from "./report.js";

export type { Problem, Report, Verdict } from "./report.js";

/** `imports` are certificates that may be imported. `maxSteps` limits the work on one declaration. */
export type Options = Readonly<{ imports?: readonly string[]; maxSteps?: number }>;

/** `spec` is a challenge that the one certificate must solve, followed by the certificates that the challenge imports. */
export type VerifyOptions = Options & Readonly<{ allow?: Allowed; spec?: readonly string[] }>;

const limitsOf = ({ maxSteps = DEFAULT_LIMITS.steps }: Options) => ({ steps: maxSteps });

const loader = (noun: string, named: readonly string[], imports: readonly string[] = []): Loader => (development) => {
  imports.forEach((text, i) => development.add(`${noun} import ${i + 1}`, text));
  return named.map((text, i) => development.add(`${noun} ${i + 1}`, text));
};

/** Judges `certificates`. A refusal or a limit is part of the report, and is not thrown. */
export function verify(certificates: readonly string[], options: VerifyOptions = {}): Report {
  const challenge = options.spec && loader("challenge", options.spec.slice(0, 1), options.spec.slice(1));
  return commands.verify(loader("certificate", certificates, options.imports), limitsOf(options), options.allow ?? [], challenge);
}

/** Checks `certificate` and prints its declarations, or says what stood in the way. */
export function show(certificate: string, options: Options & commands.ShowOptions = {}): commands.Shown {
  return commands.show(loader("certificate", [certificate], options.imports), limitsOf(options), options);
}
