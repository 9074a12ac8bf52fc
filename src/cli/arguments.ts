// The command line. One table gives both the parsing and the help.
import { parseArgs } from "node:util";
import { quote, suggest } from "../grammar/error.js";
import { encodingNamed } from "./detect.js";
import { UsageError } from "./failure.js";
import { STANDARD } from "./input.js";

interface Option {
  readonly short?: string;
  /** What the help calls its value, or the values that it may have. A flag has none. */
  readonly value?: string | readonly string[];
  readonly repeats?: boolean;
  readonly help: string;
}

export interface Options {
  readonly language?: string;
  readonly grammar?: string;
  readonly include?: readonly string[];
  /** A standard name. */
  readonly encoding?: string;
  /** Undefined for standard output. */
  readonly output?: string;
  readonly format?: string;
  readonly color?: string;
  readonly theme?: string;
  readonly mode?: string;
  readonly inside?: string;
  readonly at?: string;
  readonly all?: boolean;
  readonly fragment?: boolean;
  readonly strict?: boolean;
  readonly names?: boolean;
  readonly "no-crlf"?: boolean;
  readonly "keep-line-ends"?: boolean;
  readonly "no-whitespace"?: boolean;
  readonly help?: boolean;
  readonly version?: boolean;
}

interface Command {
  readonly operand?: "FILE" | "GRAMMAR";
  readonly several?: boolean;
  readonly help: string;
  readonly options: Partial<Record<keyof Options, Option>>;
}

const encoding = { short: "e", value: "NAME", help: "the input's encoding, instead of a guess" };
const output = { short: "o", value: "FILE", help: "write to a file, whole or not at all" };
const language = { short: "l", value: "NAME", help: "a shipped language; by default the file name or shebang tells" };
const grammar = { short: "g", value: "GRAMMAR", help: "a language of your own" };

const include = {
  value: "GRAMMAR",
  repeats: true,
  help: "a TextMate grammar that --grammar includes; may be repeated",
};

const GENERAL = {
  help: { short: "h", help: "show help" },
  version: { short: "v", help: "show the version" },
};

const COMMANDS = {
  highlight: {
    operand: "FILE",
    help: "Colour a file for a terminal, or as HTML",
    options: {
      language,
      grammar,
      include,
      encoding,
      output,
      format: { short: "f", value: ["ansi", "html"], help: "by default ansi, or html for an output named *.html" },
      color: {
        value: ["auto", "always", "never"],
        help: "auto: on a terminal or with -f ansi, unless NO_COLOR is set",
      },
      theme: { value: "light|dark|FILE", help: "a stylesheet for the HTML page, or a VS Code or TextMate theme" },
      fragment: { help: "HTML: only the <pre> element, not a page" },
    },
  },
  tokens: {
    operand: "FILE",
    help: "Stream a file's tokens as JSON Lines",
    options: {
      language,
      grammar,
      include,
      encoding,
      output,
      "no-whitespace": { help: "leave out whitespace" },
      "keep-line-ends": { help: "keep CRLF and CR, which are otherwise read as LF" },
    },
  },
  explain: {
    operand: "FILE",
    help: "Tell which rule made a token, and which rules lost",
    options: {
      at: { value: "LINE:COLUMN", help: "the position, counted from 1" },
      language,
      grammar,
      encoding,
      all: { help: "also list the rules that do not match" },
    },
  },
  check: {
    operand: "GRAMMAR",
    several: true,
    help: "Report the errors and warnings of grammars",
    options: {
      encoding,
      strict: { help: "fail on a warning too" },
      names: { help: "list the names of the modes and rules, as derive takes them" },
    },
  },
  test: {
    operand: "FILE",
    several: true,
    help: "Check the roles that carets mark, in files or in a folder's *.txt",
    options: {
      language: { ...language, help: "a shipped language; by default the name of each file's folder tells" },
      grammar,
      include,
      encoding,
      "no-crlf": { help: "do not run each case again with CRLF line ends" },
    },
  },
  compile: {
    operand: "GRAMMAR",
    help: "Write a saved tokenizer or an ES module",
    options: {
      encoding,
      output,
      format: { short: "f", value: ["saved", "module"], help: "by default saved, or module for *.js, *.mjs and *.ts" },
    },
  },
  graph: {
    operand: "GRAMMAR",
    help: "Draw a mode's automaton as Graphviz text",
    options: {
      encoding,
      output,
      mode: { short: "m", value: "NAME", help: "the mode to draw; by default main" },
      inside: { value: "NAME", help: "draw it as it is inside a push of this mode" },
    },
  },
  languages: { help: "List the shipped languages", options: {} },
} satisfies Record<string, Command>;

export type CommandName = keyof typeof COMMANDS;

const OPERANDS = {
  FILE: 'Without a FILE, or with "-", standard input is read.',
  GRAMMAR:
    "A GRAMMAR is a JSON file, a TextMate grammar, a saved tokenizer, a JavaScript module or a shipped language's name.",
};

export interface Invocation {
  readonly command?: CommandName;
  /** At least one. */
  readonly operands: readonly string[];
  readonly options: Options;
}

function commandNamed(name: string): CommandName {
  if (Object.hasOwn(COMMANDS, name)) return name as CommandName;
  throw new UsageError(`there is no command ${quote(name)}. ${suggest(name, Object.keys(COMMANDS), "commands")}`);
}

function optionsOf(command: CommandName | undefined): Map<string, Option> {
  return new Map(Object.entries<Option>({ ...(command && COMMANDS[command].options), ...GENERAL }));
}

export function parseArguments(args: readonly string[]): Invocation {
  if (args[0] === "help") return parseArguments([...args.slice(1, 2), "--help"]);
  const command = args.length === 0 || args[0].startsWith("-") ? undefined : commandNamed(args[0]);
  const known = optionsOf(command);
  const shapes = [...known].map(([name, { short, value }]) => [
    name,
    { type: value ? "string" : "boolean", ...(short && { short }) },
  ]);
  // Not strict, because Node's own messages suggest nothing and quote control characters as they are.
  const { tokens, positionals } = parseArgs({
    args: args.slice(command ? 1 : 0),
    options: Object.fromEntries(shapes),
    strict: false,
    tokens: true,
  });

  const given: Record<string, string | string[] | boolean | undefined> = {};
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value, inlineValue } = token;
    const option = known.get(name);
    if (!option) {
      const names = [...known.keys()].map((name) => `--${name}`);
      const advice = command ? suggest(rawName, names, "options") : "A command comes before its options.";
      throw new UsageError(`unknown option ${quote(rawName)}. ${advice}`);
    }
    if (!option.value && value !== undefined) throw new UsageError(`${rawName} takes no value`);
    if (option.value && (!value || (!inlineValue && /^-./.test(value))))
      throw new UsageError(`${rawName} needs a value`);
    if (typeof option.value === "object" && !option.value.includes(value!)) {
      throw new UsageError(`${rawName} must be ${option.value.join(" or ")}, not ${quote(value!)}`);
    }
    given[name] = option.repeats ? [...((given[name] as string[] | undefined) ?? []), value!] : (value ?? true);
  }
  if (given.help || given.version) return { command, operands: [STANDARD], options: given };
  if (!command) throw new UsageError(`a command is missing. The commands are ${Object.keys(COMMANDS).join(", ")}.`);

  if (given.include && !given.grammar) throw new UsageError("--include goes with --grammar");
  if (given.output === STANDARD) given.output = undefined;
  if (typeof given.encoding === "string") {
    const advice = "Examples are utf-8, utf-16le, windows-1252 and shift_jis.";
    const name = encodingNamed(given.encoding);
    if (!name) throw new UsageError(`there is no encoding ${quote(given.encoding)}. ${advice}`);
    given.encoding = name;
  }
  const { operand, several }: Command = COMMANDS[command];
  const extra = several ? undefined : positionals[operand ? 1 : 0];
  if (extra !== undefined) {
    throw new UsageError(
      `${command} takes ${operand ? `one ${operand}` : "no argument"}, so ${quote(extra)} is too many`,
    );
  }
  if (
    positionals.includes("") ||
    (positionals.length === 0 && (operand === "GRAMMAR" || (operand && process.stdin.isTTY)))
  ) {
    throw new UsageError(`${command} needs a ${operand}, or "-" for standard input`);
  }
  return { command, operands: positionals.length > 0 ? positionals : [STANDARD], options: given };
}

function columns(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join("\n");
}

export function helpFor(name: CommandName | undefined): string {
  const options = columns(
    [...optionsOf(name)].map(([long, { short, value = [], help }]) => [
      `${short ? `-${short},` : "   "} --${long} ${[value].flat().join("|")}`.trimEnd(),
      help,
    ]),
  );
  const usage = (name: string, { operand, several }: Command): string =>
    operand ? `${name} ${operand}${several ? "..." : ""}` : name;
  const notes = Object.values(OPERANDS).join("\n");
  if (name) {
    const command: Command = COMMANDS[name];
    const parts = [`Usage: relex ${usage(name, command)} [options]`, `${command.help}.`, `Options:\n${options}`];
    return `${[...parts, ...(command.operand ? [command.operand === "FILE" ? notes : OPERANDS.GRAMMAR] : [])].join("\n\n")}\n`;
  }
  const commands = columns(
    Object.entries<Command>(COMMANDS).map(([name, command]) => [usage(name, command), command.help]),
  );
  const more = '"relex COMMAND --help" lists the options of a command.';
  return `Usage: relex COMMAND [options]\n\nCommands:\n${commands}\n\nOptions:\n${options}\n\n${notes}\n${more}\n`;
}
