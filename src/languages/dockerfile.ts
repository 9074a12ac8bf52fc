// Dockerfiles, as BuildKit reads them. An instruction pushes the mode of its arguments, which the line's end pops.
// Docker joins continued lines and drops the comments among them before a shell sees the command, so both are holes.
import { lineComment, otherwise } from "../grammar/helpers.js";
import { pattern } from "../grammar/pattern.js";
import type { Grammar, MatchRule, Part, Regex, Rule } from "../grammar/types.js";
import { list } from "./parts/common.js";
import { grammar as shell } from "./shell.js";

const lineEnd = /\r?\n|$/;
const blank: Rule = { match: /[ \t]+/, role: "whitespace" };
const end: Rule = { match: /\r?\n/, pop: true, rescan: true };
const option: Rule = { name: "option", match: /--[\w-]+/, role: "attributeName" };
const variable: Rule = { name: "variable", match: /\$\w+|\$\{(?:[^{}\r\n]|\{[^{}\r\n]*\})*\}/, role: "variableName" };

const keyword = (name: string, words: string): MatchRule => ({
  name,
  match: pattern("i")`${list(words)}(?![^\s\\\x60])`,
  role: "keyword",
});

const instructions = `ADD ARG CMD COPY ENTRYPOINT ENV EXPOSE FROM HEALTHCHECK LABEL MAINTAINER ONBUILD RUN SHELL STOPSIGNAL
  USER VOLUME WORKDIR`;
/** An indented line that is no instruction lacks a backslash above it. Reading on keeps its colours until that is typed. */
const forgottenEscape: Rule = {
  match: pattern("i")`\r?\n(?=[ \t]+(?!${list(instructions)}(?!\S))[^\s#])`,
  role: "whitespace",
  wins: true,
};

const marker = (open: RegExp): Part[] => [open, /["']?/, { capture: /[a-zA-Z_][\w.-]*/ }, /["']?/];
/** A marker is a word of its own. An odd quote in the rest of the line shows that it is within a string. */
const outsideString = /(?=[ \t]*$|[ \t\r\n](?<=\n)|[ \t\r](?:[^"'\n]|"[^"\n]*"|'[^'\n]*')*(?:\n|$))/;
const heredocs: Rule[] = [
  { match: [...marker(/(?<=[ \t]\d?)<</), outsideString], role: "string.special", queue: "heredoc" },
  { match: [...marker(/(?<=[ \t]\d?)<<-/), outsideString], role: "string.special", queue: "indentedHeredoc" },
];
/** `EOF` and its like also end a marker that is the start of them, so typing `<<EOF` does not swallow the file. */
const terminators = (indent: RegExp, pop: number): Rule[] => [
  { match: [indent, { captured: "text" }, lineEnd], role: "string.special", pop },
  { match: [indent, /(?=EO[A-Z]\b)/, { captured: "text" }, /[A-Z]+/, lineEnd], role: "string.special", pop },
];
const heredoc = (indent: RegExp): Rule[] => [...terminators(indent, 1), { match: /[^\n]*\n|[^\n]+/, role: "string" }];

/** The modes that depend on the escape character. Their names end with `suffix`. */
function modes(escape: "\\" | "`", suffix: string): Record<string, Rule[]> {
  const continuation: Rule = { match: pattern`${escape}[ \t]*\r?\n`, role: "punctuation", push: "continued" };
  const plain = (stops: string) => pattern`(?:(?!${escape})${{ source: `[^${stops}\\r\\n]` }})+`;
  const text = plain(` \\t"'$=,[\\]`);
  const string = (quote: string, ...rules: Rule[]): Rule[] => [
    continuation,
    end,
    ...rules,
    { match: quote, role: "string", pop: true },
    { match: pattern`${plain(`${quote}$`)}|[^]`, role: "string" },
  ];
  const words: Rule[] = [
    blank,
    continuation,
    end,
    option,
    variable,
    { match: '"', role: "string", push: `doubleQuoted${suffix}` },
    { match: "'", role: "string", push: `singleQuoted${suffix}` },
    { match: "=", role: "definitionOperator" },
    { match: ",", role: "separator" },
    { match: /[[\]]/, role: "squareBracket" },
    { name: "number", match: /(?<=[ \t=])\d+/, role: "number" },
    { name: "word", match: pattern`${text}|${escape}\S|[^]`, role: "content" },
  ];
  const declared = (name: Regex): Rule => ({
    match: name,
    role: "variableName.definition",
    next: `assignments${suffix}`,
  });
  const all: Record<string, Rule[]> = {
    instructions: [
      { match: /[ \t\r\uFEFF]+/, role: "whitespace" },
      { match: "\n", role: "whitespace", dequeue: true },
      lineComment("#"),
      keyword("prefix", "ONBUILD"),
      { ...keyword("from", "FROM"), push: `image${suffix}` },
      { ...keyword("run", "RUN CMD ENTRYPOINT"), push: `command${suffix}` },
      { ...keyword("healthcheck", "HEALTHCHECK"), push: `check${suffix}` },
      { ...keyword("copy", "ADD COPY"), push: `files${suffix}` },
      { ...keyword("declaration", "ARG ENV LABEL"), push: `declaration${suffix}` },
      { ...keyword("instruction", instructions), push: `words${suffix}` },
      { match: /[^\s#]\w*/, push: `words${suffix}` },
    ],
    words,
    image: [{ ...keyword("as", "AS"), next: `declaration${suffix}` }, ...words],
    check: [{ ...keyword("check", "CMD NONE"), next: `command${suffix}` }, ...words],
    files: [...heredocs, ...words],
    declaration: [blank, continuation, declared(text), otherwise(`assignments${suffix}`)],
    assignments: [declared(pattern`(?<=[ \t\n])${text}(?==)`), forgottenEscape, ...words],
    command: [
      blank,
      continuation,
      end,
      { ...option, push: `option${suffix}` },
      {
        match: pattern`\[(?=\s*(?:"[^"\r\n]*(?:"\s*(?:[,\]]|${escape})|[^\r\n]*",)|\]|${escape}))`,
        role: "squareBracket",
        next: `words${suffix}`,
      },
      // A heredoc that is the whole command is a script, for the shell unless its first line names something else.
      {
        match: [...marker(/<<-?/), /(?=[ \t]*\r?\n(?!#!(?!.*sh\b)))/],
        role: "string.special",
        push: "script",
        embed: "shell",
      },
      { match: /[^]/, rescan: true, next: `shell${suffix}`, embed: "shell" },
    ],
    option: [{ match: /\s/, pop: true, rescan: true }, ...words.filter((rule) => rule !== blank && rule !== end)],
    shell: [{ ...forgottenEscape, hole: " " }, { include: `beforeHeredoc${suffix}` }],
    beforeHeredoc: [
      continuation,
      end,
      ...heredocs.map((rule) => ({ ...rule, hole: " ", next: `beforeHeredoc${suffix}` })),
    ],
    doubleQuoted: string('"', variable, { match: pattern`${escape}\S`, role: "escape" }),
    singleQuoted: string("'"),
  };
  return Object.fromEntries(Object.entries(all).map(([name, rules]) => [name + suffix, rules]));
}

export const grammar: Grammar = {
  name: "dockerfile",
  aliases: ["docker", "containerfile"],
  editor: { lineComment: "#", continueAfter: ["\\"] },
  languages: [shell],
  // Directives count only before all else.
  rules: [
    { match: /\uFEFF|\r?\n(?=#)/, role: "whitespace" },
    { match: /#[ \t]*escape[ \t]*=[ \t]*`[ \t]*/i, role: "lineComment.special", wins: true, next: "instructions`" },
    { name: "directive", match: /#[ \t]*(?:syntax|escape|check)[ \t]*=[^\r\n]*/i, role: "lineComment.special" },
    otherwise("instructions"),
  ],
  modes: {
    ...modes("\\", ""),
    ...modes("`", "`"),
    continued: [
      { match: /[ \t]*\r?\n|[ \t]+(?=#)/, role: "whitespace" },
      lineComment("#"),
      { match: /[^]/, pop: true, rescan: true },
    ],
    heredoc: heredoc(/(?:)/),
    indentedHeredoc: heredoc(/\t*/),
    script: terminators(/^\t*/m, 2),
  },
};
