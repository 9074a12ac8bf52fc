import type { Diagnostic } from "@codemirror/lint";
import { findNodeAtLocation, parseTree, printParseErrorCode, type Node, type ParseError } from "jsonc-parser";
import type { Location, Range } from "relex";

/** The first mistake in the JSON syntax, if there is one. */
export function syntaxError(text: string): Diagnostic | undefined {
  const errors: ParseError[] = [];
  parseTree(text, errors, { disallowComments: true });
  if (errors.length === 0) return undefined;
  const { error, offset, length } = errors[0];
  const problem = printParseErrorCode(error)
    .replace(/\B[A-Z]/g, " $&")
    .toLowerCase();
  const line = text.slice(0, offset).split("\n").length;
  return { from: offset, to: offset + length, severity: "error", message: `Not JSON, line ${line}: ${problem}` };
}

/** Finds places in a grammar's JSON text: the rule, else the name of its mode, else the start of its grammar. */
export function locator(text: string): (location: Location | undefined) => Range {
  const root = parseTree(text)!;
  return (location) => {
    const grammar = (location && findGrammar(root, location.grammar)) ?? root;
    const { mode, rule = [] } = location ?? {};
    const list = mode === undefined ? undefined : findMode(grammar, mode, rule.length > 0);
    if (!list) return { from: grammar.offset, to: grammar.offset + 1 };
    const path = rule.flatMap((number, depth) => (depth === 0 ? [number - 1] : ["rules", number - 1]));
    const node = (rule.length > 0 && findNodeAtLocation(list, path)) || list.parent!.children![0];
    return { from: node.offset, to: node.offset + node.length };
  };
}

function findMode(grammar: Node, mode: string, forRule: boolean): Node | undefined {
  const named = findNodeAtLocation(grammar, ["modes", mode]);
  // A mode that is wrongly called "main" is itself the fault.
  return mode === "main" && (forRule || !named) ? findNodeAtLocation(grammar, ["rules"]) : named;
}

function findGrammar(node: Node, name: string): Node | undefined {
  if ((findNodeAtLocation(node, ["name"])?.value ?? "grammar") === name) return node;
  const embedded = findNodeAtLocation(node, ["languages"])?.children ?? [];
  return embedded
    .filter(({ type }) => type === "object")
    .map((child) => findGrammar(child, name))
    .find(Boolean);
}
