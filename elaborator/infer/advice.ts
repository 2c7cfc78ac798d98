// What to tell the user about a name that is not in scope.
import { SourceError } from "../../surface/diagnostic.js";
import { parseModule } from "../../surface/parser.js";
import type { Declaration, Name, Reference } from "../../surface/syntax.js";
import { LIBRARY_SOURCES } from "../library.js";
import { suggestion } from "../namespace.js";
import { isConstructor } from "./resolve.js";
import type { Scope } from "./scope.js";

/** Names from other languages, whose work is done in another way here. */
const FOREIGN: readonly (readonly [RegExp, string])[] = [
  [/^(refl|Refl|eq_refl|rfl)$/, "write `_` for an equation that holds by computation"],
  [/^(cong|subst|rewrite|sym|trans)$/, "the prover rewrites by itself: give it the equation, as `let _ = proof in …`"],
  [/^(forall|∀)$/, "write `(x : A) -> B` for all `x` of type `A`"],
  [/^(Set|Prop)$/, "the type of types is `Type`"],
];

export function namesOf(declaration: Declaration): readonly Name[] {
  switch (declaration.kind) {
    case "broken": return declaration.names;
    case "mutual": return declaration.members.flatMap(namesOf);
    case "data": return [declaration.name, ...declaration.constructors.map(({ name }) => name)];
    case "signature": case "clause": return [declaration.name];
    default: return [];
  }
}

/** Only a module whose text has the name in it is parsed. */
function libraryModuleOf(text: string): string | undefined {
  const declares = (source: string) =>
    source.includes(text) && parseModule(source).module.declarations.flatMap(namesOf).some((name) => name.text === text);
  return [...LIBRARY_SOURCES].find(([, source]) => declares(source))?.[0];
}

function explain(scope: Scope, reference: Reference, what: "name" | "constructor"): string | undefined {
  const { text } = reference;
  const { namespace, unbound } = scope.session;
  if (what === "constructor" && namespace.candidates(reference).length > 0) {
    return `\`${text}\` is not a constructor, so it cannot be matched`;
  }
  if (unbound.includes(text)) return `a \`let\` is not recursive; write \`let ${text} : … = ind ${text} x = …\``;
  if (namespace.declaredLater.has(text)) return "it is declared further down: move its signature up, or use a `mutual` block";
  const module = libraryModuleOf(text);
  return module === undefined ? FOREIGN.find(([pattern]) => pattern.test(text))?.[1] : `\`import ${module}\` declares it`;
}

export function unknownName(scope: Scope, reference: Reference, what: "name" | "constructor" = "name"): SourceError {
  const { text, qualifier, span } = reference;
  const { namespace, defining, silent } = scope.session;
  if (silent) return new SourceError(span, `unknown ${what}`);
  if (qualifier === undefined && text === defining) return new SourceError(span, `\`${text}\` needs a signature to call itself`);
  const locals = qualifier === undefined ? [...scope.names.keys()].sort() : [];
  const isFit = (other: string) => what === "name" || isConstructor(scope, { ...reference, text: other });
  const names = [...locals, ...namespace.spellings(qualifier)].filter((other) => !namespace.unusable.has(other) && isFit(other));
  const reason = qualifier === undefined ? explain(scope, reference, what) : undefined;
  const notes = reason === undefined ? suggestion(text, names) : [reason];
  if (notes.length === 0 && qualifier === undefined && scope.session.inSignature && /^\p{Ll}$/u.test(text)) {
    notes.push(`a type variable must be bound, as in \`[${text} : Type] => …\``);
  }
  return new SourceError(span, `unknown ${what} \`${qualifier === undefined ? text : `${qualifier}.${text}`}\``, notes);
}
