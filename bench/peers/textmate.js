// Each tool makes, from a list of grammars, a function that tokenizes a text and gives how much of it was covered.
// They import their own code, so that a fresh process loads only one of them.

/** Shiki's grammar is called as its highlighter calls it, but no HTML or token objects are made. */
async function shiki(grammars, engine) {
  const { createHighlighterCore } = await import("shiki/core");
  const highlighter = await createHighlighterCore({ langs: [grammars], themes: [], engine });
  highlighter.setTheme("none");
  const grammar = highlighter.getLanguage(grammars.at(-1).name);
  return (text) => {
    let length = -1;
    let stack = null;
    for (const line of text.split("\n")) {
      const { tokens, ruleStack, stoppedEarly } = grammar.tokenizeLine2(line, stack, 0);
      stack = ruleStack;
      if (tokens.length > 0 && !stoppedEarly) length += line.length + 1;
    }
    return length;
  };
}

export const tools = {
  async relex(grammars) {
    const { textmate } = await import("relex/textmate");
    const tokenizer = textmate(grammars);
    return (text) => tokenizer.tokenize(text).validTo;
  },
  async Oniguruma(grammars) {
    const { createOnigurumaEngine } = await import("shiki/engine/oniguruma");
    return shiki(grammars, createOnigurumaEngine(import("shiki/wasm")));
  },
  async JavaScript(grammars) {
    const { createJavaScriptRegexEngine } = await import("shiki/engine/javascript");
    return shiki(grammars, createJavaScriptRegexEngine({ forgiving: true }));
  },
};
