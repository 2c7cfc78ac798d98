// What a single pattern asks of its subject.
import type { Span } from "../../surface/diagnostic.js";
import { resolveChain } from "../../surface/fixity.js";
import type { Argument, Pattern } from "../../surface/syntax.js";
import { leading } from "../draft.js";
import type { Constructor } from "../namespace.js";
import { unknownName } from "./advice.js";
import { checkBrackets, isFor } from "./arguments.js";
import { numeral, resolveConstructor } from "./resolve.js";
import type { Scope } from "./scope.js";
import type { Subject } from "./split.js";

export interface Test {
  readonly subject: Subject;
  readonly pattern: Pattern;
}

export interface Refutable {
  readonly subject: Subject;
  readonly constructor: Constructor;
  readonly args: readonly Argument<Pattern>[];
  readonly forced: boolean;
  readonly span: Span;
}

/** The constructor that a pattern tests for. The parts of it that test nothing go to `irrefutable`. */
export function classify(scope: Scope, test: Test, irrefutable: Test[]): Refutable | undefined {
  const { subject, pattern } = test;
  const { span } = pattern;
  const operand = (value: Pattern): Argument<Pattern> => ({ brackets: "round", value, span: value.span });
  switch (pattern.kind) {
    case "wildcard":
      return undefined;
    case "forced":
      return void irrefutable.push(test);
    case "typed":
      irrefutable.push(test);
      return classify(scope, { subject, pattern: pattern.pattern }, irrefutable);
    case "chain": {
      const tree = resolveChain<Pattern>(
        pattern,
        (operator) => scope.session.namespace.fixityOf(operator),
        (head, left, right) => ({
          kind: "named",
          head,
          args: [operand(left), operand(right)],
          forced: false,
          span: { start: left.span.start, end: right.span.end },
        }),
      );
      return classify(scope, { subject, pattern: tree }, irrefutable);
    }
    case "number": {
      const { zero, successor } = numeral(scope, pattern.value, span, subject.type);
      const args = pattern.value === 0 ? [] : [operand({ ...pattern, value: pattern.value - 1 })];
      return {
        subject,
        constructor: scope.session.namespace.constructorNamed(pattern.value === 0 ? zero : successor),
        args,
        forced: false,
        span,
      };
    }
    case "named": {
      const { head, args, forced } = pattern;
      const constructor = resolveConstructor(scope, head, subject.type);
      if (constructor !== undefined) return { subject, constructor, args, forced, span };
      if (args.length > 0 || forced || head.qualifier !== undefined) throw unknownName(scope, head, "constructor");
      return void irrefutable.push(test);
    }
  }
}

/** The pattern for each field of a constructor, undefined for one that is left out. Nothing if there are too many or too few. */
export function fieldPatterns({ constructor, args }: Refutable): (Pattern | undefined)[] | undefined {
  const patterns: (Pattern | undefined)[] = [];
  let at = 0;
  for (let arrow = leading("pi", constructor.type, constructor.parameters).body; arrow.kind === "pi"; arrow = arrow.body) {
    const given = isFor(arrow, args, at, "pattern");
    if (!given && arrow.binder.style === "explicit") return undefined;
    if (given) checkBrackets(arrow.binder, args[at], "pattern");
    patterns.push(given ? args[at++].value : undefined);
  }
  return at < args.length ? undefined : patterns;
}
