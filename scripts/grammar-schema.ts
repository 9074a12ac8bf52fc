// The JSON Schema of a grammar. It gives editors keys, types and roles; only `compile` can judge patterns and names.
import { MODIFIERS, ROLES } from "../src/grammar/roles.js";

type Schema = Record<string, unknown>;

const ref = (name: string): Schema => ({ $ref: `#/definitions/${name}` });
const list = (items: Schema, more: Schema = {}): Schema => ({ type: "array", items, ...more });
const anyOf = (...options: Schema[]): Schema => ({ anyOf: options });
const record = (values: Schema, more: Schema = {}): Schema => ({
  type: "object",
  additionalProperties: values,
  ...more,
});
const object = (properties: Record<string, Schema>, ...required: string[]): Schema => ({
  type: "object",
  properties,
  additionalProperties: false,
  ...(required.length > 0 && { required }),
});
/** Draft 7 ignores whatever stands beside a `$ref`. */
const about = (description: string, schema: Schema): Schema => ({
  description,
  ...(schema.$ref ? { allOf: [schema] } : schema),
});

const string = { type: "string" };
const name = { type: "string", minLength: 1 };
const flag = { type: "boolean" };
const index = { type: "integer", minimum: 0 };
const shaped = (shape: RegExp): Schema => ({ type: "string", pattern: shape.source });
const text = shaped(/^\S(.*\S)?$/);
const texts = list(text);
const word = shaped(/^\w+$/);
const words = list(word);
const wordLists = record(words, { propertyNames: word });
const marks = list(text, { minItems: 2, maxItems: 2 });
const [pattern, role, rules] = ["pattern", "role", "rules"].map(ref);
const patterns = list(pattern, { minItems: 1 });
const modes = anyOf(string, list(string));
const language = anyOf({ $ref: "#" }, name);
const roleOrNull = anyOf(role, { type: "null" });

const names = Object.values(ROLES).flat();
const modified = ["variableName", "propertyName", "typeName", "string"].flatMap((base) =>
  MODIFIERS.map((modifier) => `${base}.${modifier}`),
);

const edge = anyOf(list(index, { minItems: 2, maxItems: 2 }), list(index, { minItems: 4, maxItems: 4 }));

const definitions = {
  role: about(
    "A standard role with optional modifiers, or a custom one.",
    anyOf({ enum: [...names, ...modified] }, name),
  ),
  pattern: anyOf(
    about("A literal.", string),
    object(
      { source: about("A regular expression, with its backslashes doubled.", string), flags: shaped(/^[dgimsuy]*$/) },
      "source",
    ),
    object({ words: list(string), ignoreCase: flag }, "words"),
    ...["intersection", "difference", "union", "concatenation"].map((key) => object({ [key]: patterns }, key)),
    object({ complement: pattern }, "complement"),
    object({ automaton: object({ accepting: list(index), edges: list(edge) }, "accepting", "edges") }, "automaton"),
  ),
  part: anyOf(
    pattern,
    object({ capture: about("Remembers what it matches.", pattern), as: string }, "capture"),
    object({ captured: { enum: ["text", "mirror"] }, from: string, ignoreCase: flag }, "captured"),
    object({ captured: { const: "length" }, of: pattern, from: string }, "captured", "of"),
    object({ embed: about("What it matches names the language to embed.", pattern), known: flag }, "embed"),
  ),
  action: {
    ...object({
      name: about("Lets derive find the rule, and names it in messages.", name),
      match: about("A pattern, or a list of parts.", anyOf(pattern, list(ref("part")))),
      words: about("Literals, of which the longest that fits is the match.", list(string)),
      ignoreCase: about('Folds the letter case of "words". False exempts any rule from the grammar\'s setting.', flag),
      role,
      groups: about("A role for each group, by number or by name.", anyOf(list(roleOrNull), record(roleOrNull))),
      outer: about("A role around the tokens.", role),
      rules: about("Sub-rules, which split the match.", rules),
      push: about(
        "Enters modes and remembers the present one.",
        anyOf(string, list(string, { minItems: 1, maxItems: 64 })),
      ),
      pop: about(
        "Returns to a remembered mode.",
        anyOf(flag, { type: "integer", minimum: 1, maximum: 64 }, { const: "all" }),
      ),
      next: about("Replaces the present mode.", string),
      rescan: about("Changes mode without consuming the match.", flag),
      inside: about("The rule applies only while the innermost open push named one of these modes.", modes),
      wins: about("The rule wins whatever the lengths.", flag),
      embed: about(
        'Hands the text to one of the grammar\'s "languages".',
        anyOf(
          name,
          object({ language: name, mode: name, optional: flag }, "language"),
          object({ mode: name }, "mode"),
          object({ captured: name }, "captured"),
        ),
      ),
      hole: about("Interrupts the embedded language, which sees nothing or this text instead.", anyOf(flag, string)),
      balanced: about("The embedded text ends only outside its strings and comments, with its brackets closed.", flag),
      queue: about('Lets a mode wait for a rule with "dequeue".', string),
      dequeue: about("Pushes the waiting modes.", flag),
    }),
    oneOf: [{ required: ["match"] }, { required: ["words"] }],
  },
  rules: list(
    anyOf(
      ref("action"),
      object(
        {
          name,
          include: about("Stands for the rules of this mode.", string),
          modes: about("Modes that come with this rule.", record(rules)),
        },
        "include",
      ),
      object({ name, default: about("The role of text that no rule of the mode matches.", role) }, "default"),
    ),
  ),
  editor: object({
    lineComment: text,
    blockComment: marks,
    brackets: list(shaped(/^([^\w\s])(?!\1)[^\w\s]$/)),
    blocks: list(object({ open: texts, middle: texts, close: text, role: text }, "open", "close")),
    wordChars: text,
    quotes: list(shaped(/^(\S)(\1\1)?$/)),
    stringPrefixes: texts,
    indentAfter: texts,
    dedentAfter: texts,
    align: wordLists,
    continueAfter: texts,
    continueBefore: texts,
    continuationLevels: { enum: [1, 2] },
    listAfter: texts,
    hangAfter: texts,
    bodyAfter: words,
    labels: words,
    outerLabels: texts,
    flatBlocks: words,
    directive: text,
    alignArguments: flag,
    offside: { enum: ["strict", "loose"] },
    listMarker: text,
    elements: object({ void: texts, endedBy: wordLists, comment: marks }),
    continueLists: flag,
    fold: list({ enum: ["brackets", "comments", "indentation", "elements", "headings", "fences", "items"] }),
    keywords: texts,
    ignoreCase: flag,
  }),
};

export const schema = {
  $schema: "http://json-schema.org/draft-07/schema#",
  title: "A relex grammar",
  ...object(
    {
      $schema: name,
      name,
      aliases: about("Other names by which an embedding grammar finds this one.", list(string)),
      rules: about('The start mode, called "main".', rules),
      modes: about("More lists of rules, by name.", record(rules, { propertyNames: { not: { const: "main" } } })),
      ignoreCase: about("Folds letter case in every rule.", flag),
      languages: about(
        "The languages that rules may embed. The command also takes a shipped one's name.",
        list(language),
      ),
      host: about("The language of the text between this grammar's tokens.", language),
      snippet: about("The mode to start in where a text names this language, as a fence does.", string),
      renamed: about(
        "Former names of rules and modes, each with its successor.",
        object({ rules: record(string), modes: record(string) }),
      ),
      editor: about("Comments, brackets, indentation, folding and completion.", ref("editor")),
    },
    "rules",
  ),
  definitions,
};
