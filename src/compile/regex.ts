import { type AST, RegExpParser, RegExpSyntaxError } from "@eslint-community/regexpp";
import { ANY, type CharSet, complement, EDGE_SET, single, union } from "../automata/charset.js";
import { longest, outerCharacters, reachBehind } from "../automata/measure.js";
import { canBeEmpty, type Expression } from "../automata/nfa.js";
import { EDGE, MAX_LOOKBEHIND } from "../tables/format.js";
import { PatternError, strictSource } from "./dialect.js";
import { shared } from "./shared.js";
import { DIGIT, ignoringCase, LINE_END, NOT_LINE_END, property, whitespace, WORD } from "./unicode.js";

interface Flags {
  readonly ignoreCase: boolean;
  readonly multiline: boolean;
  readonly dotAll: boolean;
}

type Single = AST.Character | AST.CharacterSet | AST.CharacterClass | AST.ExpressionCharacterClass;

const LINE_EDGE = union([LINE_END, EDGE_SET]);
const outside = (set: CharSet): CharSet => complement(set, EDGE + 1);

/** Gives a capturing group's number among those that have a role, or undefined. It is asked once for each, in order. */
export type GroupNumbers = (name: string | null) => number | undefined;

export interface Parsed {
  readonly root: AST.Pattern;
  /** For each offset that a node gives, the offset in the source. */
  readonly origins: readonly number[];
}

export function syntaxOf(source: string): Parsed {
  return shared(`syntax ${source}`, () => {
    const { text, origins } = strictSource(source);
    try {
      const root = new RegExpParser({ ecmaVersion: 2025 }).parsePattern(text, 0, text.length, { unicode: true });
      return { root, origins };
    } catch (error) {
      if (!(error instanceof RegExpSyntaxError)) throw error;
      const at = Math.max(0, Math.min(origins[Math.min(error.index, text.length)], source.length - 1));
      const problem = error.message.slice(error.message.lastIndexOf(": ") + 2).replace(/^./, (c) => c.toLowerCase());
      throw new PatternError(
        problem,
        "Patterns are read as with the flag u. For plain text, use a string.",
        at,
        at + 1,
      );
    }
  });
}

/** Reads a regular expression as RegExp does with the flag u. Offsets of a PatternError count within `source`. */
export function parseRegex(source: string, flagText: string, numberOf?: GroupNumbers): Expression {
  const unknown = flagText.search(/[^dgimsuy]/);
  if (unknown >= 0) {
    const at = source.length + 1 + unknown;
    throw new PatternError(
      "this flag is not supported",
      "The flags that matter are i, m and s; u is always on.",
      at,
      at + 1,
    );
  }
  const { root, origins } = syntaxOf(source);
  const has = (flag: string): boolean => flagText.includes(flag);
  /** The groups with roles so far, and the number of lookarounds that are open. */
  const marked: number[] = [];
  let asking = 0;
  return choice(root.alternatives, { ignoreCase: has("i"), multiline: has("m"), dotAll: has("s") });

  function refuse(node: AST.Node, problem: string, advice: string): never {
    throw new PatternError(problem, advice, origins[node.start], origins[node.end]);
  }

  function choice(alternatives: readonly AST.Alternative[], flags: Flags): Expression {
    const items = alternatives.map(({ elements }): Expression => {
      const parts = elements.map((node) => element(node, flags)).map(guarded);
      return parts.length === 1 ? parts[0] : { type: "sequence", items: parts };
    });
    return items.length === 1 ? items[0] : { type: "choice", items };
  }

  function element(node: AST.Element, flags: Flags): Expression {
    switch (node.type) {
      case "Group":
        return choice(node.alternatives, modified(flags, node.modifiers));
      case "CapturingGroup":
        return group(node, flags);
      case "Quantifier": {
        const first = marked.length;
        const round = element(node.element, flags);
        // RegExp forgets the groups of a repeat at each round.
        const clears = marked.slice(first).map((number): Expression => ({ type: "clear", slot: number * 2 }));
        const body: Expression = clears.length > 0 ? { type: "sequence", items: [...clears, round] } : round;
        return { type: "repeat", body, min: node.min, max: node.max, lazy: !node.greedy };
      }
      case "Assertion": {
        asking++;
        const result = assertion(node, flags);
        asking--;
        return result;
      }
      case "Backreference":
        return refuse(node, "a DFA cannot match a backreference", "Capture the opening delimiter (docs/grammars.md).");
      default: {
        const set =
          node.raw === "." ? characters(node, flags) : shared(`set ${node.raw}`, () => characters(node, flags));
        return { type: "char", set: flags.ignoreCase && node.raw !== "." ? ignoringCase(node.raw, set) : set };
      }
    }
  }

  function group(node: AST.CapturingGroup, flags: Flags): Expression {
    const number = numberOf?.(/^\(\?<([^>]+)/.exec(source.slice(origins[node.start], origins[node.end]))?.[1] ?? null);
    if (number === undefined) return choice(node.alternatives, flags);
    if (asking > 0) refuse(node, "a group in a lookaround is no part of the match", "Give it null for a role.");
    marked.push(number);
    const mark = (slot: number): Expression => ({ type: "mark", slot });
    return { type: "sequence", items: [mark(number * 2), choice(node.alternatives, flags), mark(number * 2 + 1)] };
  }

  function lookbehind(node: AST.LookbehindAssertion, flags: Flags): Expression {
    const { negate } = node;
    const body = choice(node.alternatives, flags);
    const set = oneCharacter(body, "before");
    if (set) return { type: "before", set: negate ? outside(set) : set };
    const back = Math.max(1, longest(body));
    if (back + reachBehind(body) > MAX_LOOKBEHIND + 1) {
      const advice = "Bound its repeats, as in {0,8}, or let the rule for the earlier text change the mode.";
      return refuse(node, `a lookbehind can see at most ${MAX_LOOKBEHIND} characters`, advice);
    }
    const test: Expression = {
      type: "lookahead",
      body,
      negate,
      back,
      key: `<${JSON.stringify(flags)}${node.raw.slice(4)}`,
    };
    if (canBeEmpty(body)) return test;
    // The last character costs nothing to ask about, and mostly spares the scanner the test.
    const last = outerCharacters(body, "last");
    const asked: Expression = { type: "sequence", items: [{ type: "before", set: last }, test] };
    return negate ? { type: "choice", items: [{ type: "before", set: outside(last) }, asked] } : asked;
  }

  function assertion(node: AST.Assertion, flags: Flags): Expression {
    switch (node.kind) {
      case "start":
      case "end":
        return { type: node.kind === "start" ? "before" : "after", set: flags.multiline ? LINE_EDGE : EDGE_SET };
      case "word": {
        const word = flags.ignoreCase ? ignoringCase("\\w", WORD) : WORD;
        const side = (before: CharSet, after: CharSet): Expression => ({
          type: "sequence",
          items: [
            { type: "before", set: before },
            { type: "after", set: after },
          ],
        });
        const other = outside(word);
        return {
          type: "choice",
          items: [side(word, node.negate ? word : other), side(other, node.negate ? other : word)],
        };
      }
      case "lookbehind":
        return lookbehind(node, flags);
      case "lookahead": {
        const body = choice(node.alternatives, flags);
        const set = oneCharacter(body, "after");
        if (set) return { type: "after", set: node.negate ? outside(set) : set };
        return { type: "lookahead", body, negate: node.negate, key: JSON.stringify(flags) + node.raw.slice(3) };
      }
    }
  }

  function characters(node: Single | AST.CharacterClassElement, flags: Flags): CharSet {
    if (node.type === "Character") return single(node.value);
    if (node.type === "CharacterClassRange") return [node.min.value, node.max.value + 1];
    if (node.type === "CharacterSet" && node.kind === "any") return flags.dotAll ? ANY : NOT_LINE_END;
    let set: CharSet;
    if (node.type === "CharacterClass") set = union(node.elements.map((member) => characters(member, flags)));
    else if (node.type !== "CharacterSet") return refuse(node, "this needs the flag v", "Write the class out.");
    else if (node.kind === "property") set = having(node);
    else set = node.kind === "digit" ? DIGIT : node.kind === "word" ? WORD : whitespace();
    return node.negate ? complement(set) : set;
  }

  function having(node: AST.UnicodePropertyCharacterSet): CharSet {
    try {
      return property(node.raw.slice(3, -1));
    } catch {
      return refuse(node, "this JavaScript engine does not know the property", "Write its ranges out.");
    }
  }
}

/** Lets a long lookbehind be asked only where the character after it fits, since asking leaves the hot loop. */
function guarded(part: Expression, index: number, parts: readonly Expression[]): Expression {
  if (reachBehind(part) === 1 || longest(part) > 0) return part;
  const rest: Expression = { type: "sequence", items: parts.slice(index + 1) };
  return canBeEmpty(rest)
    ? part
    : { type: "sequence", items: [{ type: "after", set: outerCharacters(rest, "first") }, part] };
}

function modified(flags: Flags, modifiers: AST.Modifiers | null): Flags {
  const value = (flag: keyof Flags): boolean => !modifiers?.remove?.[flag] && (flags[flag] || !!modifiers?.add[flag]);
  return { ignoreCase: value("ignoreCase"), multiline: value("multiline"), dotAll: value("dotAll") };
}

/** The characters on one side for which an assertion's body holds, if that character is all it looks at. */
export function oneCharacter(body: Expression, side?: "before" | "after"): CharSet | undefined {
  if ((body.type === "char" || body.type === side) && "set" in body) return body.set;
  if (body.type === "repeat" && body.min === 1 && body.max === 1) return oneCharacter(body.body, side);
  if (body.type !== "choice") return undefined;
  const sets = body.items.map((item) => oneCharacter(item, side));
  return sets.every((set) => set !== undefined) ? union(sets) : undefined;
}
