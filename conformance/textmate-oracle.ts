// vscode-textmate on vscode-oniguruma, and the comparison of its scopes with ours.
import { readFileSync } from "node:fs";
import oniguruma from "vscode-oniguruma";
import vscode from "vscode-textmate";
import type { Tokenizer } from "../src/index.js";
import { scopedTokens, type TextMateGrammar } from "../src/textmate/index.js";
import { dependency } from "./files.js";

await oniguruma.loadWASM(readFileSync(dependency("vscode-oniguruma/release/onig.wasm")).buffer as ArrayBuffer);

export { oniguruma };

/** The last grammar is the root. */
export async function oracleOf(grammars: readonly TextMateGrammar[]): Promise<vscode.IGrammar> {
  const byScope = new Map(grammars.map((grammar) => [grammar.scopeName, grammar]));
  const registry = new vscode.Registry({
    onigLib: Promise.resolve({
      createOnigScanner: (sources) => new oniguruma.OnigScanner(sources),
      createOnigString: (text) => new oniguruma.OnigString(text),
    }),
    loadGrammar: async (scope) => byScope.get(scope) as unknown as vscode.IRawGrammar,
    getInjections: (scope) =>
      scope.split(".").flatMap((_, index, parts) => {
        const target = parts.slice(0, index + 1).join(".");
        return [...byScope.values()]
          .filter(({ injectTo }) => injectTo?.includes(target))
          .map(({ scopeName }) => scopeName);
      }),
  });
  // It would miss a grammar that only a capture includes.
  for (const scope of byScope.keys()) await registry.loadGrammar(scope);
  return (await registry.loadGrammar(grammars.at(-1)!.scopeName))!;
}

/** The first character whose scopes differ, or the first line that reaches the cap. */
export function firstDifference(tokenizer: Tokenizer, oracle: vscode.IGrammar, text: string): string | undefined {
  const ours = scopedTokens(tokenizer, tokenizer.tokenize(text), text)[Symbol.iterator]();
  let token = ours.next().value;
  let stack = vscode.INITIAL;
  let number = 0;
  for (const { index, 0: line } of text.matchAll(/(?<=^|\n|\r(?!\n))[^\r\n]*/g)) {
    const { tokens, ruleStack } = oracle.tokenizeLine(line, stack);
    stack = ruleStack;
    number++;
    for (const { startIndex, endIndex, scopes } of tokens) {
      for (let pos = index + startIndex; pos < index + Math.min(endIndex, line.length); pos = token.to) {
        while (token.to <= pos) token = ours.next().value;
        if (!token.capped && token.scopes.join(" ") === scopes.join(" ")) continue;
        const place = JSON.stringify(
          `${line.slice(Math.max(0, pos - index - 60), pos - index)}▶${line.slice(pos - index, pos - index + 40)}`,
        );
        return `line ${number}, ${place}: ${token.capped ? "capped" : token.scopes.join(" ")}\n  expected ${scopes.join(" ")}`;
      }
    }
  }
  return undefined;
}
