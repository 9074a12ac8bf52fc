// The meaning of a grammar, written to be obviously right: every rule is tried with native RegExp at every position,
// and embedded text is joined, tokenized on its own and cut at its holes. It shares no code with the engine.
import type { Grammar, Rule } from "../../src/grammar/types.js";
import { bestMatch, type Captures, findLanguage, type Match, rulesOf } from "./reference-match.js";

export interface Span {
  role: string;
  outer?: string[];
  from: number;
  to: number;
}

interface Piece {
  /** Outermost first. */
  roles: string[];
  from: number;
  to: number;
  unmatched?: boolean;
}

/** The roles that are open, and those of a token that has none of its own. */
interface Around {
  spans: string[];
  plain: string[];
}

interface State extends Around {
  mode: readonly Rule[];
  /** The mode that the innermost open push named. */
  inside?: string;
  captures: Captures;
  queue: { mode: string; captures: Captures }[];
  height: number;
  below?: State;
}

interface Inner extends Around {
  grammar: Grammar;
  mode: readonly Rule[];
  hosted?: boolean;
  balanced?: boolean;
}

const PLAIN: Grammar = { rules: [{ match: /[^\n]+|\n/ }] };
const MAX_DEPTH = 32;
const LITERAL = /^(comment|string|regexp|escape)/;

/** Embedded languages must be given as grammars, not as compiled tokenizers. */
export function referenceTokens(grammar: Grammar, text: string): Span[] {
  const scan = new Scan({ grammar, mode: grammar.rules, hosted: !!grammar.host, spans: [], plain: [] }, text, 0);
  return scan.all().map(({ roles, from, to }) => ({
    role: roles.at(-1) ?? "none",
    ...(roles.length > 1 && { outer: roles.slice(0, -1) }),
    from,
    to,
  }));
}

const within = (roles: string[], role?: string): string[] =>
  role ? [...roles.filter((r) => r !== role), role] : roles;

function around({ spans, plain }: Around, outer?: string): Around {
  return outer ? { spans: within(spans, outer), plain: within(spans, outer) } : { spans, plain };
}

class Scan {
  pieces: Piece[] = [];
  pos = 0;
  state: State;
  /** In a hole, the height at which it ends. */
  floor = -1;
  grammar: Grammar;

  constructor(
    readonly start: Inner,
    readonly text: string,
    readonly depth: number,
  ) {
    this.grammar = start.grammar;
    this.state = { ...around(start), mode: start.mode, captures: {}, queue: [], height: 0 };
  }

  all(): Piece[] {
    while (this.pos < this.text.length) this.step();
    return this.pieces;
  }

  add(piece: Piece): void {
    const last = this.pieces.at(-1);
    if (piece.unmatched && last?.unmatched && `${last.roles}` === `${piece.roles}`) last.to = piece.to;
    else this.pieces.push(piece);
  }

  match(pos = this.pos, { mode, inside, captures } = this.state): Match | undefined {
    return bestMatch(this.grammar, mode, inside, captures, this.text, pos);
  }

  /** The roles of a rule's match, or of unmatched text. */
  rolesOf({ role, outer }: { role?: string; outer?: string } = {}): string[] {
    const { spans, plain } = around(this.state, outer);
    const byDefault = defaultOf(this.grammar, this.state.mode);
    role ??= outer ? undefined : byDefault;
    return role ? within(spans, role) : plain;
  }

  /** One match with what it embeds, or one unmatched character. */
  step(): void {
    const from = this.pos;
    const found = this.followRescans();
    if (found === "closed") return;
    if (!found)
      return this.add({ roles: this.rolesOf(), from, to: (this.pos = after(this.text, from)), unmatched: true });
    if (!("rule" in found)) return this.embed(found);
    const { rule, to, groups } = found;
    const roles = this.rolesOf(rule);
    const { spans } = around(this.state, rule.outer);
    if (rule.rules) {
      const scan = new Scan(
        { grammar: this.grammar, mode: rule.rules, spans, plain: roles },
        this.text.slice(from, to),
        this.depth,
      );
      for (const piece of scan.all()) this.add({ roles: piece.roles, from: from + piece.from, to: from + piece.to });
    } else {
      const owner = (pos: number) => groups.findLast((group) => group.from <= pos && pos < group.to);
      for (let pos = from; pos < to; pos++) {
        if (pos > from && owner(pos) === owner(pos - 1)) this.pieces.at(-1)!.to++;
        else this.add({ roles: owner(pos) ? within(spans, owner(pos)!.role) : roles, from: pos, to: pos + 1 });
      }
    }
    this.pos = to;
    const inner = this.apply(found);
    if (inner) this.embed(inner);
  }

  followRescans(): Match | Inner | "closed" | undefined {
    for (let visits: State[] = []; ;) {
      const { state, grammar } = this;
      const match = this.match();
      if (this.start.hosted && state.height === 0 && this.floor < 0 && this.depth < MAX_DEPTH) {
        if (!match || match.rule.rescan || this.standIn(match))
          return this.inner(grammar.host as Grammar, around(state));
      }
      if (!match?.rule.rescan) return match;
      const earlier = visits.find(
        (visit) => visit.mode === state.mode && context(grammar, visit) === context(grammar, state),
      );
      if (earlier) return void (this.state = earlier);
      visits.push(state);
      const inner = this.apply(match);
      const ender = inner && this.match();
      if (inner && (!ender || (!inner.balanced && this.standIn(ender) !== undefined))) return inner;
      if (match.rule.pop && this.state.height <= this.floor) return "closed";
      visits = visits.filter(({ height }) => height <= this.state.height);
    }
  }

  /** Changes mode, and gives the language that the rule embeds. */
  apply({ rule, captured, named }: Match): Inner | undefined {
    const { grammar } = this;
    let { state } = this;
    const captures = captured ?? state.captures;
    const queue =
      rule.queue && state.queue.length < 64 ? [...state.queue, { mode: rule.queue, captures }] : state.queue;
    for (let count = rule.pop === "all" ? state.height : +(rule.pop ?? 0); count > 0; count--)
      state = state.below ?? state;
    if (rule.next) state = { ...state, mode: rulesOf(grammar, rule.next) };
    const push = (mode: string, captures: Captures, outer?: string) => {
      const height = state.height + 1;
      state = {
        ...around(state, outer),
        mode: rulesOf(grammar, mode),
        inside: mode,
        captures,
        queue,
        height,
        below: state,
      };
    };
    for (const [index, mode] of [rule.push ?? []].flat().entries())
      push(mode, captures, index === 0 ? rule.outer : undefined);
    if (rule.dequeue) for (const { mode, captures } of queue.toReversed()) push(mode, captures);
    this.state = { ...state, queue: rule.dequeue ? [] : queue };

    const embed: any = named ?? rule.embed;
    if (embed === undefined || this.depth >= MAX_DEPTH) return undefined;
    const name = typeof embed === "string" ? embed : embed.captured ? (captures[embed.captured] ?? "") : embed.language;
    const language = name === undefined ? grammar : findLanguage(grammar, name);
    const spans = around(state, rule.push ? undefined : rule.outer);
    return { ...this.inner(language ?? PLAIN, spans, language && embed.mode), balanced: rule.balanced };
  }

  inner(grammar: Grammar, spans: Around, mode?: string): Inner {
    return { ...spans, grammar, mode: rulesOf(grammar, mode ?? "main"), hosted: !mode && !!grammar.host };
  }

  /** What the inner language sees of a rule that interrupts it. */
  standIn({ rule: { hole, push, next } }: Match): string | undefined {
    if (typeof hole === "string") return hole;
    return (this.start.hosted && this.state.height === 0) || (hole ?? (push && !next)) ? "" : undefined;
  }

  embed(inner: Inner): void {
    if (inner.balanced) return this.embedBalanced(inner);
    // For each unit of the joined text, where it came from; nowhere for those of a stand-in.
    const origins: (number | undefined)[] = [];
    const cut: Piece[] = [];
    let joined = "";
    for (let goesOn = true; goesOn && this.pos < this.text.length;) {
      const match = this.match();
      const standIn = match && this.standIn(match);
      if (match && standIn === undefined) break;
      const hole = match && this.hole();
      if (!hole || hole.pos === this.pos) {
        for (const end = after(this.text, this.pos); this.pos < end; joined += this.text[this.pos++])
          origins.push(this.pos);
        continue;
      }
      const mode = match.rule.next ? rulesOf(this.grammar, match.rule.next) : this.state.mode;
      goesOn =
        hole.state.height === hole.floor && (hole.state.mode === mode || (!!this.start.hosted && hole.floor === 0));
      ({ pos: this.pos, state: this.state } = hole);
      cut.push(...hole.pieces.map((piece) => ({ ...piece, unmatched: false })));
      joined += standIn;
      origins.length = joined.length;
    }
    for (const { roles, from, to, unmatched } of new Scan(inner, joined, this.depth + 1).all()) {
      let part: Piece | undefined;
      for (const origin of origins.slice(from, to).filter((origin) => origin !== undefined)) {
        if (part?.to === origin) part.to++;
        else cut.push((part = { roles, from: origin, to: origin + 1, unmatched }));
      }
    }
    for (const piece of cut.sort((a, b) => a.from - b.from)) this.add(piece);
  }

  hole(): Scan {
    const hole = new Scan(this.start, this.text, this.depth + 1);
    Object.assign(hole, { pos: this.pos, state: this.state, floor: this.state.height });
    do hole.step();
    while (hole.state.height > hole.floor && hole.pos < this.text.length);
    return hole;
  }

  embedBalanced(inner: Inner): void {
    const from = this.pos;
    const scan = new Scan(inner, this.text.slice(from), this.depth + 1);
    while (scan.pos < scan.text.length && !(this.match(from + scan.pos) && scan.mayEnd())) scan.step();
    for (const piece of scan.pieces) this.add({ ...piece, from: from + piece.from, to: from + piece.to });
    this.pos += scan.pos;
  }

  /** Whether all brackets are closed, and no string or comment comes next. */
  mayEnd(): boolean {
    let open = 0;
    for (const { roles, from, to } of this.pieces) {
      if (LITERAL.test(roles.at(-1) ?? "")) continue;
      for (const character of this.text.slice(from, to)) {
        open = Math.max(0, open + +"([{".includes(character) - +")]}".includes(character));
      }
    }
    const { state } = this;
    const found = this.followRescans();
    const roles = !found ? this.rolesOf() : found !== "closed" && "rule" in found ? this.rolesOf(found.rule) : [];
    this.state = state;
    return open === 0 && !LITERAL.test(roles.at(-1) ?? "");
  }
}

/** A mode's own default role comes before those of the modes that it includes. */
function defaultOf(grammar: Grammar, rules: readonly any[]): string | undefined {
  const included = rules.map((rule) => rule.include && defaultOf(grammar, rulesOf(grammar, rule.include)));
  return rules.findLast((rule) => rule.default)?.default ?? included.find(Boolean);
}

/** The innermost push, if any rule's `inside` asks about it. */
function context(grammar: Grammar, { inside }: State): string | undefined {
  const asks = (rule: any): boolean => [rule.inside ?? []].flat().includes(inside) || !!rule.rules?.some(asks);
  return [grammar.rules, ...Object.values(grammar.modes ?? {})].flat().some(asks) ? inside : undefined;
}

function after(text: string, pos: number): number {
  return pos + (text.codePointAt(pos)! > 0xffff ? 2 : 1);
}
