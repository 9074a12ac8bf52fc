// SQL (ISO/IEC 9075) with PostgreSQL's additions. A backslash is an ordinary character except in E'…', comments nest,
// strings may span lines, and "…" is a name.
import { pattern } from "../grammar/pattern.js";
import type { Grammar, Rule } from "../grammar/types.js";
import { otherwise } from "./parts/common.js";
import { letter, words } from "./parts/sql.js";

const name = pattern`${letter}(?:${letter}|[\d$])*`;
/** A dollar quote is `$tag$`, and `$1` is a parameter. */
const dollar = /\$(?!\d)/;
const tag = pattern`(?:${letter}(?:${letter}|\d)*)?`;

const digits = /\d(?:_?\d)*/;
const decimal = pattern`(?:${digits}(?:\.(?!\.)${digits}?)?|\.${digits})(?:[eE][+-]?${digits})?`;
const number = pattern`0[xX](?:_?[\da-fA-F])+|0[oO](?:_?[0-7])+|0[bB](?:_?[01])+|${decimal}`;

const trivia: Rule[] = [
  { name: "whitespace", match: /\s+/, role: "whitespace" },
  { name: "lineComment", match: /--[^\r\n]*/, role: "lineComment" },
  { name: "blockComment", match: "/*", role: "blockComment", push: "blockComment" },
];

// Of the words that are not reserved, those that often name a column (`name`, `value`, `data`) are left out.
const keywords: Rule[] = [
  words("bool", "bool", "true false unknown"),
  words("null", "null", "null"),
  words("operatorKeyword", "operatorKeyword", "and between ilike in is isnull like not notnull or overlaps similar"),
  words(
    "query",
    "keyword",
    `all any array as asc asymmetric at both by case cast collate conflict cross cube current delete desc distinct else
    end escape except exists fetch filter first following for from full group grouping having inner insert intersect
    into join last lateral leading left limit matched merge natural next nothing nulls of offset on only order
    ordinality outer over partition placing preceding range recursive returning right rollup row rows select set some
    symmetric tablesample then to trailing unbounded union update using values when where window with within without`,
  ),
  words(
    "schema",
    "keyword",
    `add after aggregate alter always before cascade check column comment concurrently constraint create database default
    deferrable deferred domain drop each enum extension foreign function generated identity if immediate immutable index
    inherits initially inout key language materialized no operator out owner parallel policy primary procedure
    references rename replace restrict returns schema security sequence setof stable strict table tablespace temp
    temporary trigger type unique variadic view volatile`,
  ),
  words(
    "command",
    "keyword",
    `analyse analyze authorization begin call close commit copy cursor deallocate declare do execute explain grant
    isolation listen lock notify prepare privileges refresh reindex release reset return revoke role rollback savepoint
    show start transaction truncate vacuum`,
  ),
  words(
    "session",
    "keyword",
    `current_catalog current_date current_role current_schema current_time current_timestamp current_user localtime
    localtimestamp session_user system_user user`,
  ),
  words(
    "type",
    "typeName.standard",
    `bigint bigserial binary bit blob bool boolean bytea char character cidr clob date dec decimal double float float4
    float8 inet int int2 int4 int8 integer interval json jsonb money national nchar numeric oid precision real serial
    smallint smallserial text time timestamp timestamptz timetz tsquery tsvector uuid varbinary varchar varying xml zone
    datetime longblob longtext mediumblob mediumint mediumtext nclob nvarchar nvarchar2 tinyblob tinyint tinytext varchar2`,
  ),
  { name: "timeZone", words: ["with time zone", "without time zone"], ignoreCase: true, role: "typeName.standard" },
];

const quotedName = /(?:[uU]&)?"(?:[^"\r\n]|"")*"?/;
const backtickName = /`[^`\s](?:[^`\r\n]|``)*`/;

const names: Rule[] = [
  { name: "call", match: pattern`${name}(?=\()`, role: "variableName.function" },
  { name: "name", match: name, role: "variableName" },
  { name: "quotedName", match: quotedName, role: "variableName.special" },
  // MySQL's and SQLite's quotes. A backtick with no partner is one of PostgreSQL's operator characters.
  { name: "backtickName", match: backtickName, role: "variableName.special" },
  { name: "parameter", match: /\$\d+/, role: "variableName.special" },
  { name: "variable", match: pattern`@@?${name}`, role: "variableName.special" },
  // After a value, the colon is that of a slice: `a[1:n]`.
  { name: "namedParameter", match: pattern`(?<![\w)\]]):${name}`, role: "variableName.special" },
];

// These modes and those of COPY go with their includes, which the other dialects remove.
const postgresStrings: Record<string, Rule[]> = {
  postgresStrings: [
    { name: "escapeString", match: /[eE]'/, role: "string", next: "escapeString" },
    { name: "dollarString", match: [dollar, { capture: tag }, "$"], role: "string", push: "dollarString" },
  ],
  escapeString: [
    { name: "stringText", match: /[^'\\\n]*\n|[^'\\\n]+/, role: "string" },
    { name: "doubledQuote", match: "''", role: "escape" },
    {
      name: "escape",
      match: /\\(?:[0-7]{1,3}|x[\da-fA-F]{1,2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|\r\n|[^])?/,
      role: "escape",
    },
    { name: "stringEnd", match: "'", role: "string", next: "afterEscapeString" },
  ],
  // A string that goes on in a second pair of quotes keeps its escapes.
  afterEscapeString: [
    { include: "trivia" },
    { name: "continuation", match: "'", role: "string", next: "escapeString" },
    otherwise("main"),
  ],
  dollarString: [
    { name: "dollarStringEnd", match: [dollar, { captured: "text" }, "$"], role: "string", pop: true },
    { name: "stringText", match: /[^$\n]*\n|[^$\n]+|\$/, role: "string" },
  ],
};

const literals: Rule[] = [
  { name: "number", match: number, role: "number" },
  { name: "string", match: /(?:[bBnNxX]|[uU]&)?'/, role: "string", next: "string" },
  { include: "postgresStrings", modes: postgresStrings },
];

const punctuation: Rule[] = [
  // Any run of these characters is an operator, up to the start of a comment or a variable.
  { name: "operator", match: /(?:<@|[+*<>=~!#%^&|?]|@(?!@?[a-zA-Z_])|-(?!-)|\/(?!\*))+|::|:=|`/, role: "operator" },
  { name: "dot", match: ".", role: "derefOperator", next: "member" },
  { name: "paren", match: /[()]/, role: "paren" },
  { name: "squareBracket", match: /[[\]]/, role: "squareBracket" },
  { name: "brace", match: /[{}]/, role: "brace" },
  { name: "separator", match: /[,;]/, role: "separator" },
  { name: "punctuation", words: [":", ".."], role: "punctuation" },
  { name: "psqlCommand", match: /\\[a-zA-Z!?][^\r\n]*/, role: "meta" },
];

// In a dump, the lines after `COPY … FROM stdin;` are data, up to one that is `\.`.
const fromStdin = /[ \t][^;'\r\n]*[ \t)]from[ \t]+stdin(?![\w$])/i;
const copyIn = /(?=\s[^;']*[\s)]from\s+stdin(?![\w$])(?:\s*(?:with\b|\()[^;]*|[^;\r\n]*);)/i;
const copy: Rule[] = [
  { name: "copyIn", match: pattern`${/copy/i}${copyIn}`, role: "keyword", push: "copy" },
  { name: "copyEnd", match: ";", inside: "copy", role: "separator", pop: true, next: "afterCopy" },
  { name: "psqlCopy", match: pattern`\\copy${fromStdin}[^\r\n]*`, role: "meta", next: "afterCopy" },
];

const copyModes: Record<string, Rule[]> = {
  copyIn: copy,
  copy: [otherwise("main")],
  afterCopy: [
    { name: "space", match: /[ \t]+/, role: "whitespace" },
    { name: "lineComment", match: /--[^\r\n]*/, role: "lineComment" },
    { name: "rowsStart", match: /\r\n?|\n/, role: "whitespace", next: "rows" },
    otherwise("main"),
  ],
  rows: [
    { name: "rowsEnd", match: /\\\.(?![^\r\n])/, role: "meta", next: "main" },
    { name: "row", match: /[^\r\n]+/, role: "content" },
    { name: "rowBreak", match: /[\r\n]+/, role: "whitespace" },
  ],
};

export const grammar: Grammar = {
  name: "sql",
  aliases: ["postgresql", "postgres", "pgsql", "psql"],
  editor: {
    lineComment: "--",
    blockComment: ["/*", "*/"],
    stringPrefixes: ["E", "e", "B", "b", "X", "x", "N", "n"],
    ignoreCase: true,
  },
  renamed: { rules: { escapeString: "escapeString", dollarString: "dollarString" } },
  rules: [
    { include: "trivia" },
    { include: "copyIn", modes: copyModes },
    { include: "keywords" },
    { include: "names" },
    { include: "literals" },
    { include: "punctuation" },
  ],
  modes: {
    trivia,
    keywords,
    names,
    literals,
    punctuation,

    // After a dot even a reserved word is a name.
    member: [
      { name: "memberCall", match: pattern`${name}(?=\()`, role: "propertyName.function", next: "main" },
      { name: "member", match: name, role: "propertyName", next: "main" },
      {
        name: "quotedMember",
        match: pattern`${quotedName}|${backtickName}`,
        role: "propertyName.special",
        next: "main",
      },
      otherwise("main"),
    ],

    string: [
      { name: "stringText", match: /[^'\n]*\n|[^'\n]+/, role: "string" },
      { name: "doubledQuote", match: "''", role: "escape" },
      { name: "stringEnd", match: "'", role: "string", next: "main" },
    ],
    blockComment: [
      { name: "commentText", match: /[^*/\n]*\n|[^*/\n]+|[*/]/, role: "blockComment" },
      { name: "nestedComment", match: "/*", role: "blockComment", push: "blockComment" },
      { name: "commentEnd", match: "*/", role: "blockComment", pop: true },
    ],
  },
};
