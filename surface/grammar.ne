# The grammar of one declaration or expression, after layout.ts. It is unambiguous, and has no empty rule.
#
# Applications and infix symbols are read as one flat sequence, because precedence is not known yet: expressions.ts nests
# the built-in symbols, and fixity.ts the user's. Lists are left-recursive and linked, last item first.

@preprocessor typescript
@{%
import { TokenFeed } from "./earley.js";
import * as declaration from "./build/declarations.js";
import * as expression from "./build/expressions.js";
import { append, single } from "./build/list.js";
import * as pattern from "./build/patterns.js";

const lexer = new TokenFeed();
%}
@lexer lexer

# Declarations

Entry -> Member                                                   {% id %}
  | Options Member                                                {% declaration.withOptions %}
  | "import" ModuleName                                           {% declaration.importing %}
  | "import" ModuleName %as ModuleName                            {% declaration.importing %}
  | "usually" %fragment                                           {% declaration.usually %}
  | %option Option                                                {% declaration.moduleOption %}
  | %associativity %number Operators                              {% declaration.fixity %}

Header -> "module" ModuleName "where"                             {% declaration.header %}

ModuleName -> %name {% id %} | %qualified {% id %}

Operators -> %operator                                            {% single %}
  | Operators %operator                                           {% append %}
  | Operators "," %operator                                       {% append %}

Options -> "@" "[" OptionList "]"                                 {% declaration.options %}
  | Options "@" "[" OptionList "]"                                {% declaration.moreOptions %}
OptionList -> Option {% single %} | OptionList "," Option {% append %}
Option -> %flag {% declaration.option %} | %fuel %number {% declaration.option %}

Member -> %name ":" Expression                                    {% declaration.signature %}
  | Modifiers %name ":" Expression                                {% declaration.modifiedSignature %}
  | Patterns "=" Expression                                       {% declaration.clause %}
  | Recursion Patterns "=" Expression                             {% declaration.recursiveClause %}
  | DataHead "where" Constructors                                 {% declaration.data %}
  | DataHead ":" Expression "where" Constructors                  {% declaration.sortedData %}

Modifiers -> "axiom" | "axiom" %fragment | "axiom" %pin | "axiom" %fragment %pin | %fragment | %fragment %pin | %pin
Recursion -> "rec" {% id %} | "ind" {% id %}

DataHead -> "data" %name                                          {% declaration.dataHead %}
  | "data" %name DataParameters                                   {% declaration.dataHead %}
DataParameters -> DataParameter {% single %} | DataParameters DataParameter {% append %}
DataParameter -> %name {% declaration.bareParameter %} | Group {% declaration.parameter %}

Constructors -> %begin %end                                       {% expression.block %}
  | %begin ConstructorList %end                                   {% expression.block %}
ConstructorList -> Constructor                                    {% single %}
  | ConstructorList ";" Constructor                               {% append %}
  | ConstructorList ";"                                           {% id %}
Constructor -> %name                                              {% declaration.fields %}
  | %name "of"                                                    {% declaration.fields %}
  | %name "of" Fields                                             {% declaration.fields %}
  | %name ":" Expression                                          {% declaration.typedConstructor %}
Fields -> Group {% single %} | Fields Group {% append %}

# Expressions

Expression -> Sequence                                            {% expression.sequence %}
  | Sequence Ending                                               {% expression.ended %}
  | Open                                                          {% id %}

# An open form extends as far to the right as it can, so it comes last.
Ending -> Open | Infix Open | "@" %fragment

Sequence -> Item                                                  {% single %}
  | Sequence Item                                                 {% append %}
  | Sequence Infix Item                                           {% expression.infix %}

Infix -> %operator {% id %} | "=" {% id %} | "<" {% id %} | "->" {% id %} | "=>" {% id %}

Item -> %name                                                     {% expression.variable %}
  | %qualified                                                    {% expression.variable %}
  | "!" %name                                                     {% expression.explicit %}
  | "!" %qualified                                                {% expression.explicit %}
  | %number                                                       {% expression.number %}
  | "_"                                                           {% expression.wildcard %}
  | %hole                                                         {% expression.hole %}
  | "Type"                                                        {% expression.universe %}
  | "Type" %count                                                 {% expression.universe %}
  | %join                                                         {% expression.join %}
  | %join %count                                                  {% expression.join %}
  | %join %count %count                                           {% expression.join %}
  | "abort"                                                       {% expression.abort %}
  | "TRUSTME"                                                     {% expression.trustme %}
  | %tactic                                                       {% expression.prefix %}
  | "ordtrans"                                                    {% expression.prefix %}
  | Group                                                         {% id %}
  | "{" %label "=" Expression "}"                                 {% expression.labelled %}

# A group is an operand, an argument or a binder, by its place in the sequence.
Group -> "(" Expression Round                                     {% expression.group %}
  | "[" Expression Square                                         {% expression.group %}
  | "{" Expression Curly                                          {% expression.group %}
Round -> ")" | ":" Expression ")"
Square -> "]" | ":" Expression "]"
Curly -> "}" | ":" Expression "}"

Open -> "\\" LambdaParameters LambdaEnd Expression                {% expression.lambda %}
  | Recursion %name Parameters "=" Expression                     {% expression.fix %}
  | LetHead Expression "in" Expression                            {% expression.letIn %}
  | "case" Scrutinees "of" Alternatives                           {% expression.caseOf %}
  | "if" Expression "then" Expression "else" Expression           {% expression.ifThenElse %}
  | %unfold Expression "in" Expression                            {% expression.unfold %}
  | %unfold %count Expression "in" Expression                     {% expression.countedUnfold %}

LambdaEnd -> "." {% id %} | "->" {% id %} | "=>" {% id %}

LetHead -> Let Patterns "="                                       {% expression.letHead %}
  | Let Patterns ":" Expression %defines                          {% expression.letHead %}
Let -> "let" | "let" %fragment

Scrutinees -> Scrutinee {% single %} | Scrutinees "," Scrutinee {% append %}
Scrutinee -> Sequence                                             {% expression.scrutinee %}
  | Sequence Ending                                               {% expression.endedScrutinee %}
  | Open                                                          {% expression.openScrutinee %}

Alternatives -> %begin %end                                       {% expression.block %}
  | %begin AlternativeList %end                                   {% expression.block %}
AlternativeList -> Alternative                                    {% single %}
  | AlternativeList ";" Alternative                               {% append %}
  | AlternativeList ";"                                           {% id %}
Alternative -> Row "->" Expression                                {% expression.alternative %}
Row -> Patterns {% single %} | Row "," Patterns {% append %}

# Patterns

Patterns -> Pattern                                               {% single %}
  | Patterns Pattern                                              {% append %}
  | Patterns %operator Pattern                                    {% pattern.infix %}

Parameters -> Pattern {% single %} | Parameters Pattern {% append %}

# A dot would end a lambda's parameters, so a forced one needs parentheses.
LambdaParameters -> Unforced {% single %} | LambdaParameters Unforced {% append %}

Pattern -> Unforced                                               {% id %}
  | "." %name                                                     {% pattern.forcedName %}
  | "." %qualified                                                {% pattern.forcedName %}
  | "." %number                                                   {% pattern.forcedNumber %}
  | "." "(" Expression Round                                      {% pattern.forced %}

Unforced -> %name                                                 {% pattern.variable %}
  | %qualified                                                    {% pattern.variable %}
  | "_"                                                           {% pattern.wildcard %}
  | %number                                                       {% pattern.number %}
  | "(" Patterns Round                                            {% pattern.group %}
  | "[" Patterns Square                                           {% pattern.group %}
  | "{" Patterns Curly                                            {% pattern.group %}
  | "{" %label "=" Patterns "}"                                   {% pattern.labelled %}
