// What is left of a pattern after some text, as a formula over the nodes that wait for a character (Brzozowski). A
// lookahead is a conjunct, so it is decided as the text is read. A term says only whether the pattern can match, and
// where it cannot tell, as for a backreference, it errs towards yes: the backtracker has the last word.
import { mix } from "../tree/hash.js";
import { type Node, Op } from "./nodes.js";

/** In the place of a character: the end of the text, and what precedes the start of a line and of the first line. */
export const END = -1;
export const LINE_START = -2;
export const TEXT_START = -3;

const enum Form {
  Constant,
  /** Waits at a node that reads a character. */
  Read,
  /** Whether the next character is in a node's set. */
  Peek,
  Or,
  And,
  Not,
}

/** Stands for `entered` within a call, so that a call within it is not followed without end. */
const CALLED = 128;

const NO_TERMS: readonly Term[] = [];

export class Term {
  readonly depth: number;
  /** The derivatives so far. The first has fields of its own, since most terms have no other. */
  firstCode = NaN;
  first: Term | undefined = undefined;
  others: Map<number, Term> | undefined = undefined;
  /** Another term with the same hash. */
  chained: Term | undefined = undefined;

  constructor(
    readonly id: number,
    readonly form: Form,
    readonly parts: readonly Term[],
    readonly node: Node | undefined,
    /** What stands for the unknown: true, or false under a negation. */
    readonly hopeful: boolean,
  ) {
    let depth = 0;
    for (const part of parts) depth = Math.max(depth, part.depth + 1);
    this.depth = depth;
  }
}

export const NO = /* @__PURE__ */ new Term(0, Form.Constant, NO_TERMS, undefined, false);
export const YES = /* @__PURE__ */ new Term(1, Form.Constant, NO_TERMS, undefined, true);

const constant = (value: boolean): Term => (value ? YES : NO);

/** What has been made of a node: its own term and its closure, each hopeful and not, and closures that depend on more. */
interface Made {
  readonly own: (Term | undefined)[];
  closures: Map<number, Term> | undefined;
}

/** Equal terms are one object. */
export class Terms {
  /** The number of terms and derivatives that are kept. */
  size = 2;
  private readonly known = new Map<number, Term>();
  /** The character before the closure under way, whether `\G` holds there, and whether it has asked about either. */
  private before = 0;
  private anchored = false;
  private asked = false;

  /** The term of a pattern that starts after a character. */
  start(node: Node, before: number, anchored: boolean): Term {
    this.before = before;
    this.anchored = anchored;
    return this.remembered(node, true, 0);
  }

  derive(term: Term, code: number): Term {
    const { form, node } = term;
    if (form === Form.Constant) return term;
    if (form === Form.Peek) return constant(code !== END && node!.set.has(code));
    if (form === Form.Read && (node!.op === Op.Char ? code !== node!.value : code === END || !node!.set.has(code)))
      return NO;
    let result = term.firstCode === code ? term.first : term.others?.get(code);
    if (result) return result;
    if (form === Form.Read) {
      this.before = code;
      this.anchored = false;
      result = this.closure(node!.op === Op.Star ? node! : node!.next, term.hopeful, 0);
    } else if (form === Form.Not) result = this.not(this.derive(term.parts[0], code));
    else {
      const decisive = constant(form === Form.Or);
      const parts: Term[] = [];
      for (let i = 0; i < term.parts.length && !result; i++) {
        const part = this.derive(term.parts[i], code);
        if (part === decisive) result = part;
        else if (part.form !== Form.Constant) parts.push(part);
      }
      result ??= this.join(form, parts);
    }
    this.size++;
    if (term.first) (term.others ??= new Map()).set(code, result);
    else {
      term.first = result;
      term.firstCode = code;
    }
    return result;
  }

  /** All that a node comes to without reading. `entered` counts the rounds of repeats that have begun on the way. */
  private closure(node: Node, hopeful: boolean, entered: number): Term {
    for (; ; node = node.next) {
      switch (node.op) {
        case Op.Accept:
          return YES;
        case Op.Char:
        case Op.Set:
          return this.own(Form.Read, node, hopeful);
        case Op.Save:
        case Op.Close:
          continue;
        case Op.Enter:
          entered++;
          continue;
        case Op.Leave:
          if (entered > 0) return this.closure(node.body, hopeful, entered - 1);
          continue;
        case Op.Reference:
          return hopeful && node.targets.length > 0 ? this.closure(node.targets[0], true, entered) : constant(hopeful);
        case Op.Call:
          return entered < CALLED ? this.closure(node.body, hopeful, CALLED) : constant(hopeful);
        case Op.Return:
          return constant(hopeful);
        default:
          return this.remembered(node, hopeful, entered);
      }
    }
  }

  private remembered(node: Node, hopeful: boolean, entered: number): Term {
    const made = this.madeOf(node);
    const plain = entered === 0 ? made.own[2 + +hopeful] : undefined;
    if (plain) return plain;
    const key = (((this.before - TEXT_START) * 2 + +this.anchored) * 2 + +hopeful) * 256 + entered;
    let term = made.closures?.get(key);
    if (term) this.asked = true;
    else {
      const { asked } = this;
      this.asked = false;
      term = this.close(node, hopeful, entered);
      if (this.asked || entered > 0) (made.closures ??= new Map()).set(key, term);
      else made.own[2 + +hopeful] = term;
      this.asked ||= asked;
      this.size++;
    }
    return term;
  }

  private close(node: Node, hopeful: boolean, entered: number): Term {
    const then = (condition: Term): Term =>
      condition === NO ? NO : this.join(Form.And, [condition, this.closure(node.next, hopeful, entered)]);
    const peek = (wanted: boolean): Term =>
      wanted ? this.own(Form.Peek, node, true) : this.not(this.own(Form.Peek, node, true));
    switch (node.op) {
      case Op.Split:
        return this.join(
          Form.Or,
          node.targets.map((target) => this.closure(target, hopeful, entered)),
        );
      case Op.Star:
        return this.join(Form.Or, [this.own(Form.Read, node, hopeful), then(node.flag ? peek(false) : YES)]);
      case Op.Next:
        return then(peek(!node.flag));
      case Op.Previous:
        return then(constant(this.follows(node) !== node.flag));
      case Op.Boundary:
        return then(peek(this.follows(node) === node.flag));
      case Op.Back:
        return this.follows(node) ? constant(hopeful || node.next.op === Op.Accept) : NO;
      case Op.Look: {
        const body = this.closure(node.body, hopeful !== node.flag, entered & CALLED);
        return then(node.flag ? this.not(body) : body);
      }
      case Op.Atomic:
        return !hopeful
          ? NO
          : node.targets.length > 0
            ? this.closure(node.targets[0], true, entered)
            : this.closure(node.body, true, entered & CALLED);
      case Op.Anchor:
        this.asked = true;
        return then(constant(this.anchored));
      case Op.LineStart:
      case Op.TextStart:
        this.asked = true;
        return then(constant(this.before <= (node.op === Op.LineStart ? LINE_START : TEXT_START)));
      default:
        return this.closure(node, hopeful, entered);
    }
  }

  private follows({ set }: Node): boolean {
    this.asked = true;
    return this.before >= 0 && set.has(this.before);
  }

  private madeOf(node: Node): Made {
    if (node.termsIn !== this) {
      node.termsIn = this;
      node.terms = { own: [undefined, undefined, undefined, undefined], closures: undefined } satisfies Made;
    }
    return node.terms as Made;
  }

  private own(form: Form, node: Node, hopeful: boolean): Term {
    // A Star has a term of each form.
    const index = form === Form.Peek && node.op === Op.Star ? 4 : +hopeful;
    return (this.madeOf(node).own[index] ??= new Term(this.size++, form, NO_TERMS, node, hopeful));
  }

  private not(term: Term): Term {
    if (term.form === Form.Constant) return constant(term === NO);
    return term.form === Form.Not ? term.parts[0] : this.interned(Form.Not, [term]);
  }

  private join(form: Form, terms: readonly Term[]): Term {
    const decisive = constant(form === Form.Or);
    const parts: Term[] = [];
    for (const term of terms) {
      if (term === decisive) return term;
      if (term.form === form) for (const part of term.parts) parts.push(part);
      else if (term.form !== Form.Constant) parts.push(term);
    }
    if (parts.length < 2) return parts[0] ?? constant(form !== Form.Or);
    if (parts.some((part, i) => i > 0 && part.id < parts[i - 1].id)) parts.sort((a, b) => a.id - b.id);
    let count = 1;
    for (let i = 1; i < parts.length; i++) if (parts[i] !== parts[count - 1]) parts[count++] = parts[i];
    return count === 1 ? parts[0] : this.interned(form, count === parts.length ? parts : parts.slice(0, count));
  }

  private interned(form: Form, parts: readonly Term[]): Term {
    let hash: number = form;
    for (const { id } of parts) hash = mix(hash, id);
    const first = this.known.get(hash);
    for (let term = first; term; term = term.chained) {
      if (term.form === form && term.parts.length === parts.length && term.parts.every((part, i) => part === parts[i]))
        return term;
    }
    const term = new Term(this.size, form, parts, undefined, true);
    this.size += 1 + (parts.length >> 3);
    term.chained = first;
    this.known.set(hash, term);
    return term;
  }
}
