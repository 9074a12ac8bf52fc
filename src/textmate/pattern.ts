// Reads a pattern in Oniguruma's dialect, and builds its nodes from the last to the first.
import {
  type AlternativeElementNode,
  type AlternativeNode,
  type AssertionNode,
  type CapturingGroupNode,
  type GroupNode,
  parse,
  type QuantifierNode,
} from "oniguruma-parser/parser";
import { ANY, Node, Op } from "./nodes.js";
import { callsItselfAtOnce } from "./recursion.js";
import { ASCII, CharacterSet, characterSet, fold, ligaturesOf, namedSet, setOf } from "./sets.js";
import { type Flags, mayBeEmpty, NO_FLAGS, switched, withoutBytes } from "./syntax.js";

const MAX_NODES = 400_000;
const MAX_WRITTEN_OUT = 20_000;
const MAX_DEPTH = 1000;

export class Pattern {
  readonly nodes: Node[] = [];
  /** Undefined if the pattern is bad, and so matches nothing. */
  readonly start: Node | undefined;
  readonly problem: string | undefined;
  /** Each group has two slots, for its start and its end; repeats and calls have further ones. */
  groups = 1;
  slots = 2;
  /** Whether failure at a node and a position depends on nothing else. */
  regular = true;
  /** The backtracker's steps in the search `spentIn`, and the failures that it has noted once those grew many. */
  spent = 0;
  spentIn = -1;
  failures: Set<number> | undefined;

  /** Without `captures`, groups are found only as far as the pattern itself needs them. */
  constructor(source: string, captures: boolean) {
    try {
      const rules = { captureGroup: true };
      const { body } = parse(withoutBytes(source), {
        rules,
        skipBackrefValidation: true,
        skipLookbehindValidation: true,
      });
      this.start = new Builder(this, body, captures).start;
    } catch (error) {
      this.problem = error instanceof RangeError ? "it is too large" : (error as Error).message;
    }
  }
}

interface Context extends Flags {
  readonly backwards: boolean;
  /** In a copy of an atomic group that only the automaton reads, and in the group itself, which that does not. */
  readonly loose?: boolean;
  readonly atomic?: boolean;
  /** The slots of the groups and rounds that are under way, which a call must keep. */
  readonly open: readonly number[];
}

type Element = AlternativeElementNode;
type Choice = readonly Pick<AlternativeNode, "body">[];

class Builder {
  readonly start: Node;
  private readonly groups: CapturingGroupNode[] = [];
  /** Those in force where each group stands, the whole pattern first. They hold in its calls too. */
  private readonly flags = [NO_FLAGS];
  /** The groups that are being built, the whole pattern first. */
  private readonly building = [0];
  private readonly called = new Map<number, Node>();
  /** Whether the pattern refers to its groups, so that an unfinished one must leave its last text as it is. */
  private refers = false;

  constructor(
    private readonly pattern: Pattern,
    private readonly root: Choice,
    private readonly captures: boolean,
  ) {
    this.survey(root, NO_FLAGS);
    pattern.groups = this.groups.length + 1;
    pattern.slots = pattern.groups * 2;
    this.start = this.choice(root, this.add(Op.Accept), { ...NO_FLAGS, backwards: false, open: [] });
    if ([...this.called.values()].some(callsItselfAtOnce)) throw new Error("its recursion never ends");
  }

  private survey(choice: Choice, flags: Flags): void {
    for (const { body } of choice) {
      for (let node of body) {
        while (node.type === "Quantifier") node = node.body;
        if (node.type === "Directive" && node.kind === "flags") flags = switched(flags, node.flags);
        if (node.type === "CapturingGroup") [this.groups[node.number - 1], this.flags[node.number]] = [node, flags];
        if (node.type === "Backreference" || node.type === "Subroutine") this.refers = true;
        if (node.type !== "CharacterClass" && "body" in node)
          this.survey(node.body, node.type === "Group" && node.flags ? switched(flags, node.flags) : flags);
      }
    }
  }

  private add(op: Op, next?: Node, value = 0, flag = false): Node {
    const { nodes } = this.pattern;
    const node = new Node(nodes.length, op, next);
    node.value = value;
    node.flag = flag;
    if (nodes.push(node) > MAX_NODES) throw new RangeError();
    return next && op !== Op.Char && op !== Op.Set && op !== Op.Back ? deepened(node, next) : node;
  }

  private withSet(op: Op, set: CharacterSet, next: Node, flag = false): Node {
    const node = this.add(op, next, 0, flag);
    node.set = set;
    return node;
  }

  private withBody(op: Op, body: Node, next: Node, flag = false): Node {
    const node = this.add(op, next, 0, flag);
    node.body = body;
    return deepened(node, body);
  }

  private split(targets: Node[], { backwards }: Context, node = this.add(Op.Split)): Node {
    node.targets = targets;
    node.backwards = backwards;
    for (const target of targets) deepened(node, target);
    return node;
  }

  private choice(choice: Choice, next: Node, context: Context): Node {
    const targets: Node[] = [];
    for (let index = 0; index < choice.length; index++) {
      let { body } = choice[index];
      // A switch such as (?i) takes the rest of its group for its own, later alternatives too.
      const at = body.findIndex((node) => node.type === "Directive" && node.kind === "flags");
      if (at >= 0) {
        const rest = [{ type: "Alternative", body: body.slice(at + 1) }, ...choice.slice(index + 1)];
        body = [...body.slice(0, at), { type: "Group", flags: (body[at] as GroupNode).flags, body: rest } as GroupNode];
        index = choice.length;
      }
      let node = next;
      if (context.ignoreCase && !context.backwards) node = this.caseless(body, next, context);
      else {
        for (let i = 0; i < body.length; i++)
          node = this.element(body[context.backwards ? i : body.length - 1 - i], node, context);
      }
      targets.push(node);
    }
    return targets.length === 1 ? targets[0] : this.split(targets, context);
  }

  /** A sequence in which a ligature and its letters stand for one another. */
  private caseless(body: readonly Element[], next: Node, context: Context): Node {
    const folded = body.map((node) => (node.type === "Character" ? fold(node.value) : -1));
    const from = new Array<Node>(body.length + 1).fill(next);
    const read = (after: Node, code: number): Node => this.withSet(Op.Set, characterSet(code, true), after);
    for (let at = body.length - 1; at >= 0; at--) {
      const ways = [this.element(body[at], from[at + 1], context)];
      for (const { code, letters } of (folded[at] >= 0 && ligaturesOf(folded[at])) || []) {
        if (fold(code) === folded[at]) ways.push(letters.reduceRight(read, from[at + 1]));
        else if (letters.every((letter, i) => letter === folded[at + i]))
          ways.push(read(from[at + letters.length], code));
      }
      from[at] = ways.length === 1 ? ways[0] : this.split(ways, context);
    }
    return from[0];
  }

  /** The set of a node that reads exactly one character. */
  private single(
    node: Element,
    { ignoreCase, dotAll }: Pick<Context, "ignoreCase" | "dotAll">,
  ): CharacterSet | undefined {
    if (node.type === "Character") return characterSet(node.value, ignoreCase);
    if (node.type === "CharacterSet" && node.kind === "dot" && dotAll) return ANY;
    if (node.type === "CharacterClass" || (node.type === "CharacterSet" && !node.variableLength))
      return setOf(node, ignoreCase);
    return undefined;
  }

  private element(node: Element, next: Node, context: Context): Node {
    const { backwards, ignoreCase } = context;
    if (node.type === "Character" && node.value < ASCII && !backwards) {
      if (!ignoreCase || (node.value | 32) < 97 || (node.value | 32) > 122) return this.add(Op.Char, next, node.value);
    }
    const set = this.single(node, context);
    if (set) return this.withSet(backwards ? Op.Back : Op.Set, set, next);
    switch (node.type) {
      case "Group": {
        const inner = node.flags ? { ...context, ...switched(context, node.flags) } : context;
        if (!node.atomic || backwards || context.loose) return this.choice(node.body, next, inner);
        return this.atomic((after, within) => this.choice(node.body, after, within), next, inner);
      }
      case "CapturingGroup":
        return this.group(node, next, context);
      case "Quantifier":
        return this.repeat(node, next, context);
      case "Assertion":
        return this.assertion(node, next);
      case "LookaroundAssertion": {
        const behind = node.kind === "lookbehind";
        const one =
          node.body.length === 1 && node.body[0].body.length === 1 && this.single(node.body[0].body[0], context);
        if (one) return this.withSet(behind ? Op.Previous : Op.Next, one, next, node.negate);
        const look = this.withBody(
          Op.Look,
          this.choice(node.body, this.add(Op.Accept), {
            ...context,
            backwards: behind,
            loose: false,
            atomic: context.loose || context.atomic,
          }),
          next,
          node.negate,
        );
        look.backwards = behind;
        return look;
      }
      case "Backreference": {
        const reference = this.add(Op.Reference, next, 0, ignoreCase);
        reference.slots = this.numbersOf(node.ref).reverse();
        reference.backwards = backwards;
        if (!backwards) {
          const sets = reference.slots.flatMap((number) => this.charactersOf(this.groups[number - 1]));
          const any = new CharacterSet((code) => sets.some((set) => set.has(code)));
          deepened(reference, (reference.targets = [this.withSet(Op.Star, any, next)])[0]);
        }
        this.pattern.regular = false;
        return reference;
      }
      case "Subroutine":
        return this.call(node.ref, next, context);
      case "AbsenceFunction":
        return this.absence(node.body, next, context);
      case "CharacterSet":
        return this.choice(
          parse(node.kind === "newline" ? "(?>\\r\\n|[\\n-\\r\\x{85}\\x{2028}\\x{2029}])" : "(?>\\r\\n|\\O\\p{M}*)")
            .body,
          next,
          context,
        );
      default:
        throw new Error(node.type === "Directive" ? "\\K is not supported" : "callouts are not supported");
    }
  }

  private atomic(build: (next: Node, context: Context) => Node, next: Node, context: Context): Node {
    const node = this.withBody(Op.Atomic, build(this.add(Op.Accept), { ...context, atomic: true }), next);
    if (context.atomic) return node;
    node.targets = [build(next, { ...context, loose: true })];
    return deepened(node, node.targets[0]);
  }

  /** Sets that hold all that a node can read, in any case. */
  private charactersOf(node: Element): CharacterSet[] {
    if (node.type === "Quantifier") return this.charactersOf(node.body);
    if (node.type === "Assertion" || node.type === "LookaroundAssertion" || node.type === "Directive") return [];
    if (node.type === "Group" || node.type === "CapturingGroup") {
      return node.body.flatMap(({ body }) => body.flatMap((part) => this.charactersOf(part)));
    }
    const simple = node.type === "Character" || (node.type === "CharacterClass" && !node.negate);
    return [(simple && this.single(node, { ignoreCase: true, dotAll: true })) || ANY];
  }

  private numbersOf(ref: string | number): number[] {
    const numbers = this.groups
      .filter(({ name, number }) => name === ref || number === ref)
      .map(({ number }) => number);
    if (numbers.length === 0 && typeof ref === "string") throw new Error(`there is no group ${ref}`);
    return numbers;
  }

  private group(group: CapturingGroupNode, next: Node, context: Context): Node {
    this.building.push(group.number);
    const node = this.marked(group, next, context);
    this.building.pop();
    return node;
  }

  private marked({ number, body }: CapturingGroupNode, next: Node, context: Context): Node {
    if (!this.captures && !this.refers) return this.choice(body, next, context);
    if (!this.refers || context.backwards) {
      const [first, last] = context.backwards ? [1, 0] : [0, 1];
      return this.add(
        Op.Save,
        this.choice(body, this.add(Op.Save, next, number * 2 + last), context),
        number * 2 + first,
      );
    }
    const slot = this.pattern.slots++;
    const close = this.add(Op.Close, next, number);
    close.slots = [slot];
    return this.add(Op.Save, this.choice(body, close, { ...context, open: [...context.open, slot] }), slot);
  }

  private repeat(node: QuantifierNode, next: Node, context: Context): Node {
    const { body, min, max, kind } = node;
    const set = context.backwards ? undefined : this.single(body, context);
    let start = next;
    if (set && max === Infinity && kind !== "lazy") start = this.withSet(Op.Star, set, next, kind === "possessive");
    else if (kind === "possessive" && !context.backwards && !context.loose) {
      return this.atomic((after, within) => this.repeat({ ...node, kind: "greedy" }, after, within), next, context);
    } else if (max === Infinity) {
      start = this.add(Op.Split);
      let round: Node;
      if (!mayBeEmpty(body)) round = this.element(body, start, context);
      else {
        const slot = this.pattern.slots++;
        const leave = this.withBody(Op.Leave, next, start);
        leave.value = slot;
        round = this.add(Op.Enter, this.element(body, leave, { ...context, open: [...context.open, slot] }), slot);
      }
      this.split(kind === "lazy" ? [next, round] : [round, next], context, start);
    } else {
      for (let count = min; count < max; count++) {
        const round = this.element(body, start, context);
        start = this.split(kind === "lazy" ? [next, round] : [round, next], context);
      }
    }
    for (let count = 0; count < min; count++) start = this.element(body, start, context);
    return start;
  }

  private assertion({ kind, negate }: AssertionNode, next: Node): Node {
    switch (kind) {
      case "line_start":
        return this.add(Op.LineStart, next);
      case "string_start":
        return this.add(Op.TextStart, next);
      // A line has no line feed but its last, and `\z` is rewritten so as to hold neither before nor after that.
      case "line_end":
      case "string_end_newline":
        return this.withSet(Op.Next, namedSet("dot"), next, true);
      case "string_end":
        return this.withSet(Op.Next, ANY, this.withSet(Op.Previous, namedSet("newline"), next, true), true);
      case "search_start":
        this.pattern.regular = false;
        return this.add(Op.Anchor, next);
      case "word_boundary":
        return this.withSet(Op.Boundary, namedSet("bareWord"), next, negate);
      default:
        throw new Error("\\y is not supported");
    }
  }

  private call(ref: string | number, next: Node, context: Context): Node {
    const number = ref === 0 ? 0 : this.numbersOf(ref)[0];
    context = { ...context, ...this.flags[number] };
    // A call that is no recursion is written out, so that the automaton knows what follows it.
    if (!this.building.includes(number) && this.pattern.nodes.length < MAX_WRITTEN_OUT) {
      return this.group(this.groups[number - 1], next, context);
    }
    let entry = this.called.get(number);
    if (!entry) {
      this.called.set(number, (entry = this.add(Op.Split)));
      const inner = { ...context, backwards: false, loose: false, atomic: true, open: [] };
      const end = this.add(Op.Return);
      this.split(
        [number === 0 ? this.choice(this.root, end, inner) : this.group(this.groups[number - 1], end, inner)],
        inner,
        entry,
      );
    }
    const call = this.add(Op.Call, next);
    call.body = entry;
    call.slots = context.open;
    return call;
  }

  /** `(?~x)`, as the text up to where x matches. Oniguruma would also take all but the last character of that match. */
  private absence(body: AlternativeNode[], next: Node, context: Context): Node {
    const loop = this.add(Op.Split);
    const look = this.withBody(
      Op.Look,
      this.choice(body, this.add(Op.Accept), context),
      this.withSet(Op.Set, ANY, loop),
      true,
    );
    return this.split([look, next], context, loop);
  }
}

function deepened(node: Node, after: Node): Node {
  node.depth = Math.max(node.depth, after.depth + 1);
  if (node.depth > MAX_DEPTH) throw new RangeError();
  return node;
}
