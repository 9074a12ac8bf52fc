// JavaScript tokenizers that have no target, and show the scale. Those that return a stream of tokens are only counted.

import { createRequire } from "node:module";
import { StreamLanguage } from "@codemirror/language";
import { javascript } from "@codemirror/legacy-modes/mode/javascript";
import { tags } from "@lezer/highlight";
import { tokenizer, tokTypes } from "acorn";
import tokensOf from "js-tokens";
import { createHighlighter } from "shiki";
import { checkCount, CODE, COMMENT, LITERAL } from "../lib/javascript-oracle.js";

const require = createRequire(import.meta.url);

function scanWithAcorn(text, listeners) {
  const scanner = tokenizer(text, { ecmaVersion: "latest", sourceType: "module", ...listeners });
  let count = 0;
  // Unlike `getToken`, `next` makes no object for each token.
  for (scanner.next(); scanner.type !== tokTypes.eof; scanner.next()) count++;
  return count;
}

export const acorn = {
  run: (text) => scanWithAcorn(text),
  markAll(count, mark, text) {
    const literals = [tokTypes.string, tokTypes.template, tokTypes.regexp];
    const onComment = (_block, _text, from, to) => mark(COMMENT, from, to);
    const onToken = ({ type, start, end }) => literals.includes(type) && mark(LITERAL, start, end);
    checkCount(count, scanWithAcorn(text, { onComment, onToken }));
  },
};

export const jsTokens = {
  run(text) {
    let count = 0;
    for (const tokens = tokensOf(text); !tokens.next().done;) count++;
    return count;
  },
  markAll(count, mark, text) {
    const tokens = [...tokensOf(text)];
    let pos = 0;
    for (const { type, value } of tokens) {
      if (type.endsWith("Comment")) mark(COMMENT, pos, pos + value.length);
      else if (/String|Template|RegularExpression/.test(type)) mark(LITERAL, pos, pos + value.length);
      pos += value.length;
    }
    checkCount(count, tokens.length);
  },
};

const streamParser = StreamLanguage.define({ ...javascript, tokenTable: { property: tags.propertyName } }).parser;

export const streamMode = {
  run: (text) => streamParser.parse(text),
  markAll(tree, mark, text) {
    // It has no tokens for line ends and indentation, so only the rest of a comment or template can be compared.
    let last = { to: 0 };
    tree.iterate({
      enter({ name, from, to }) {
        const kind = name === "comment" ? COMMENT : name.startsWith("string") ? LITERAL : CODE;
        if (kind !== CODE) mark(kind, kind === last.kind && !text.slice(last.to, from).trim() ? last.to : from, to);
        last = { kind, to };
      },
    });
  },
};

/** Shiki's TextMate tokenizer with its default engine, without the making of themed tokens or HTML. */
export async function loadShiki() {
  const highlighter = await createHighlighter({ langs: ["javascript"], themes: ["github-light"] });
  highlighter.setTheme("github-light");
  const grammar = highlighter.getLanguage("javascript");
  return {
    // Its grammar does not recognize every regexp.
    tolerance: 0.001,
    run(text) {
      let ruleStack = null;
      return text.split("\n").map((line) => {
        const result = grammar.tokenizeLine2(line, ruleStack);
        ruleStack = result.ruleStack;
        return { length: line.length + 1, tokens: result.tokens };
      });
    },
    markAll(lines, mark) {
      // A token is a start and a word of flags, whose bits 8 and 9 are its standard type.
      const classes = [CODE, COMMENT, LITERAL, LITERAL];
      let pos = 0;
      for (const { length, tokens } of lines) {
        for (let i = 0; i < tokens.length; i += 2)
          mark(classes[(tokens[i + 1] >> 8) & 3], pos + tokens[i], pos + (tokens[i + 2] ?? length));
        pos += length;
      }
    },
  };
}

export async function loadTreeSitter() {
  const { Language, Parser } = require("@vscode/tree-sitter-wasm");
  await Parser.init();
  const parser = new Parser();
  parser.setLanguage(await Language.load(require.resolve("@vscode/tree-sitter-wasm/wasm/tree-sitter-javascript.wasm")));
  const classes = {
    comment: COMMENT,
    string: LITERAL,
    regex: LITERAL,
    template_string: LITERAL,
    template_substitution: CODE,
  };
  let tree;
  return {
    run(text) {
      tree?.delete();
      return (tree = parser.parse(text));
    },
    markAll({ rootNode }, mark) {
      for (const node of rootNode.descendantsOfType(Object.keys(classes)))
        mark(classes[node.type], node.startIndex, node.endIndex);
    },
  };
}
