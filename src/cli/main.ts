#!/usr/bin/env node
import { readFile } from "node:fs/promises";
import { type CommandName, helpFor, type Options, parseArguments } from "./arguments.js";
import { check } from "./check.js";
import { explain } from "./explain.js";
import { Failure, UsageError } from "./failure.js";
import { highlight, themeFile } from "./highlight.js";
import { refuseToOverwrite, write } from "./output.js";
import { report } from "./terminal.js";
import { test } from "./test.js";
import { tokens } from "./tokens.js";
import { compile, graph, languages } from "./tools.js";

type Run = (operands: readonly string[], options: Options) => Promise<void>;

const one =
  (run: (operand: string, options: Options) => Promise<void>): Run =>
  ([operand], options) =>
    run(operand, options);

const RUN: Record<CommandName, Run> = {
  highlight: one(highlight),
  tokens: one(tokens),
  explain: one(explain),
  check,
  test,
  compile: one(compile),
  graph: one(graph),
  languages,
};

async function main(args: readonly string[]): Promise<void> {
  const { command, operands, options } = parseArguments(args);
  if (options.version) {
    const { version } = JSON.parse(await readFile(new URL("../../package.json", import.meta.url), "utf8"));
    return write(undefined, [`${version}\n`]);
  }
  if (options.help || !command) return write(undefined, [helpFor(command)]);
  if (options.output !== undefined)
    refuseToOverwrite(
      options.output,
      operands.concat(options.grammar ?? [], options.include ?? [], themeFile(options) ?? []),
    );
  return RUN[command](operands, options);
}

// A failed write to standard output is dealt with where it was made, and one to standard error has nowhere to be told.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

function fail(error: unknown): void {
  if (error instanceof Failure) {
    if (error.message) report(`relex: ${error.message}${error instanceof UsageError ? '\nSee "relex --help".' : ""}`);
  } else {
    report(`relex: internal error: ${(error instanceof Error && error.stack) || String(error)}`);
  }
  process.exitCode = error instanceof Failure ? error.exitCode : 70;
}

// An `await` at the top of any module would stop the bundler from merging the package's modules.
void main(process.argv.slice(2))
  .catch(fail)
  // A writer that keeps its pipe open must not keep a finished command alive.
  .then(() => process.stderr.write("", () => process.exit()));
