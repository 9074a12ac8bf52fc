// A pattern is a graph of nodes. The backtracker walks it, and the automaton is derived from it.
import { ASCII, type CharacterSet, namedSet } from "./sets.js";

/** Hot switches spell these out as numbers, since only those make a jump table. */
export const enum Op {
  /** The end of the pattern, or of the body of a lookaround or an atomic group. */
  Accept,
  /** Reads the ASCII character `value`, a character of `set`, or one of `set` backwards. */
  Char,
  Set,
  Back,
  /** Reads as many of `set` as it can. Unless `flag` makes it possessive, it gives them back one by one. */
  Star,
  /** Tries `targets` in order. */
  Split,
  /** Notes the position in the slot `value`. */
  Save,
  /** Ends the group `value`, whose start is in the slot `slots[0]`. */
  Close,
  /** A round of a repeat that may be empty lies between these. An empty one leaves for `body`. */
  Enter,
  Leave,
  /** Whether `body` matches here; whether the next or the previous character is in `set`. `flag` negates. */
  Look,
  Next,
  Previous,
  Boundary,
  /** Takes the first match of `body`. `targets` may hold the same group as an ordinary one, for the automaton. */
  Atomic,
  LineStart,
  TextStart,
  /** `\G`. */
  Anchor,
  /** Reads the text of one of the groups `slots` again, in any case with `flag`. `targets` may hold a Star that reads no less. */
  Reference,
  /** Runs `body`, keeping `slots`, up to its Return. */
  Call,
  Return,
}

export const ANY = /* @__PURE__ */ namedSet("any");
const NO_NODES: readonly Node[] = [];
const NO_SLOTS: readonly number[] = [];

export class Node {
  /** The longest way from here that reads nothing, which bounds the recursion over nodes. */
  depth = 0;
  value = 0;
  flag = false;
  set: CharacterSet = ANY;
  body: Node = this;
  targets = NO_NODES;
  slots = NO_SLOTS;
  /** In a lookbehind. */
  backwards = false;
  /** For a Split, the targets that may go on with each ASCII character. */
  viable: (readonly Node[] | undefined)[] | undefined = undefined;
  /** For a Star: the stretch from which it is known to fail, and the search to which that applies. */
  failsFrom = 0;
  failsTo = 0;
  failsIn = -1;
  /** What the automaton has made of this node, and which automaton. */
  terms: unknown = undefined;
  termsIn: unknown = undefined;
  readonly next: Node;

  constructor(
    readonly id: number,
    readonly op: Op,
    next?: Node,
  ) {
    this.next = next ?? this;
  }
}

/** False only if no match from a node can go on with this ASCII character. */
export function mayStart(node: Node, code: number): boolean {
  switch (node.op) {
    case 1 satisfies Op.Char:
      return node.value === code;
    case 2 satisfies Op.Set:
      return node.set.ascii[code] === 1;
    case 6 satisfies Op.Save:
    case 7 satisfies Op.Close:
    case 8 satisfies Op.Enter:
    case 12 satisfies Op.Previous:
    case 13 satisfies Op.Boundary:
    case 15 satisfies Op.LineStart:
    case 16 satisfies Op.TextStart:
    case 17 satisfies Op.Anchor:
      return mayStart(node.next, code);
    case 11 satisfies Op.Next:
      return (node.set.ascii[code] === 1) !== node.flag && mayStart(node.next, code);
    case 10 satisfies Op.Look:
      return (node.flag || node.backwards || mayStart(node.body, code)) && mayStart(node.next, code);
    case 14 satisfies Op.Atomic:
      return mayStart(node.body, code);
    case 4 satisfies Op.Star:
      return node.set.ascii[code] === 1 || mayStart(node.next, code);
    case 5 satisfies Op.Split:
      return viableTargets(node, code).length > 0;
    case 18 satisfies Op.Reference:
      return node.targets.length === 0 || mayStart(node.targets[0], code);
    default:
      return true;
  }
}

export function viableTargets(node: Node, code: number): readonly Node[] {
  const viable = (node.viable ??= new Array<readonly Node[] | undefined>(ASCII));
  if (viable[code]) return viable[code];
  const found = node.targets.filter((target) => mayStart(target, code));
  return (viable[code] = found.length === node.targets.length ? node.targets : found.length > 0 ? found : NO_NODES);
}
