// Finds the end and the groups of a match that the automaton has proposed, and decides what that cannot. It tries only
// the ways that the next character allows, and remembers failures, so that a regular pattern is not tried twice at a place.
import { mayStart, type Node, Op, viableTargets } from "./nodes.js";
import type { Pattern } from "./pattern.js";
import { fold } from "./sets.js";
import { CAP, type Subject } from "./subject.js";

// The bound of ASCII is written out, since the engine loads an imported constant from memory at each use.
//
// An entry of the stack is three numbers. For a way left untried: a node's id, a position, and the index of a Split's
// next target or the first position of a Star. Otherwise one of these, and what it needs.
const RESTORE = -1;
const FAILED = -2;
const FRAME = -3;

/** Failures at Splits are noted once a pattern has taken this many steps in a line, and only so many of them. */
const PATIENCE = 4096;
const MAX_FAILURES = 1 << 20;
const FAILURE_WORK = 8;

const MAX_STACK = 3 << 21;
const MAX_NESTING = 400;

interface Call {
  readonly node: Node;
  readonly parent: number;
  readonly kept: readonly number[];
}

export class Backtracker {
  /** After a match, the start and the end of each group, or -1. */
  slots = new Int32Array(64);
  private stack = new Int32Array(768);
  private top = 0;
  private pattern!: Pattern;
  private readonly calls: Call[] = [];
  /** The index of the call under way, or -1. */
  private call = -1;

  constructor(private readonly subject: Subject) {}

  matches(pattern: Pattern, pos: number): boolean {
    const { subject } = this;
    if (this.slots.length < pattern.slots) this.slots = new Int32Array(pattern.slots * 2);
    const { slots } = this;
    for (let slot = pattern.groups * 2 - 1; slot > 1; slot--) slots[slot] = -1;
    if (pattern.spentIn !== subject.serial) {
      pattern.spentIn = subject.serial;
      pattern.spent = 0;
      pattern.failures = undefined;
    }
    this.pattern = pattern;
    this.top = 0;
    this.call = -1;
    if (this.calls.length > 0) this.calls.length = 0;
    slots[0] = pos;
    return (slots[1] = this.run(pattern.start!, pos, 0)) >= 0;
  }

  /** Gives where the first way from a node to an Accept ends, or -1. After a match, its entries are still on the stack. */
  private run(node: Node, pos: number, nesting: number): number {
    if (nesting > MAX_NESTING) throw CAP;
    const { subject, pattern, slots } = this;
    const { units, end } = subject;
    const base = this.top;
    let steps = 0;
    for (;;) {
      forward: for (;;) {
        steps++;
        switch (node.op) {
          case 1 satisfies Op.Char:
            if (pos >= end || units[pos] !== node.value) break forward;
            pos++;
            break;
          case 2 satisfies Op.Set: {
            if (pos >= end) break forward;
            if (units[pos] < 128) {
              if (node.set.ascii[units[pos++]] === 0) break forward;
              break;
            }
            const code = subject.codeAt(pos);
            if (!node.set.has(code)) break forward;
            pos += code > 0xffff ? 2 : 1;
            break;
          }
          case 4 satisfies Op.Star: {
            if (node.failsIn === subject.serial && pos >= node.failsFrom && pos <= node.failsTo && this.call < 0)
              break forward;
            const from = pos;
            const { set } = node;
            for (const { ascii } = set; pos < end;) {
              const unit = units[pos];
              if (unit < 128 ? ascii[unit] === 0 : !set.has(subject.codeAt(pos))) break;
              pos += unit >= 0xd800 && subject.codeAt(pos) > 0xffff ? 2 : 1;
            }
            if (pos === from) break;
            steps += (pos - from) >> 2;
            if (pos - from > 32 && pattern.regular && this.call < 0) this.push(FAILED, ~node.id, from);
            if (!node.flag) this.push(node.id, pos, from);
            break;
          }
          case 5 satisfies Op.Split: {
            if (steps > PATIENCE) steps = this.spend(steps);
            const targets = this.targetsOf(node, pos);
            if (targets.length === 0) break forward;
            if (pattern.failures && this.call < 0) {
              steps += FAILURE_WORK;
              if (pattern.failures.has(node.id * (end + 1) + pos)) break forward;
              this.push(FAILED, node.id, pos);
            }
            if (targets.length > 1) this.push(node.id, pos, 1);
            node = targets[0];
            continue;
          }
          case 6 satisfies Op.Save:
          case 8 satisfies Op.Enter:
            this.set(node.value, pos);
            break;
          case 0 satisfies Op.Accept:
            this.spend(steps);
            return pos;
          case 11 satisfies Op.Next:
            if (this.isNext(node, pos) === node.flag) break forward;
            break;
          case 12 satisfies Op.Previous:
            if (this.isPrevious(node, pos) === node.flag) break forward;
            break;
          case 13 satisfies Op.Boundary:
            if ((this.isPrevious(node, pos) !== this.isNext(node, pos)) === node.flag) break forward;
            break;
          case 9 satisfies Op.Leave:
            node = slots[node.value] === pos ? node.body : node.next;
            continue;
          case 19 satisfies Op.Call:
          case 20 satisfies Op.Return:
            if (steps > PATIENCE) steps = this.spend(steps);
            steps += FAILURE_WORK;
            node = this.jump(node);
            continue;
          default:
            if ((pos = this.rare(node, pos, nesting)) < 0) break forward;
        }
        node = node.next;
      }

      back: for (;;) {
        if (++steps > PATIENCE) steps = this.spend(steps);
        if (this.top === base) return this.spend(steps) - 1;
        const { stack } = this;
        const top = (this.top -= 3);
        const id = stack[top];
        pos = stack[top + 1];
        const more = stack[top + 2];
        if (id < 0) {
          if (id === FAILED) this.noteFailure(pos, more);
          else this.undo(id, pos, more);
          continue;
        }
        node = pattern.nodes[id];
        if (node.op === (5 satisfies Op.Split)) {
          const targets = this.targetsOf(node, pos);
          if (more + 1 < targets.length) this.push(id, pos, more + 1);
          node = targets[more];
          break;
        }
        for (node = node.next; pos > more; steps++) {
          pos -= units[pos - 1] >= 0xdc00 && subject.codeBefore(pos) > 0xffff && pos - 1 > more ? 2 : 1;
          if (units[pos] < 128 && !mayStart(node, units[pos])) continue;
          if (pos > more) this.push(id, pos, more);
          break back;
        }
      }
    }
  }

  private isNext({ set }: Node, pos: number): boolean {
    const { subject } = this;
    if (pos >= subject.end) return false;
    const unit = subject.units[pos];
    return unit < 128 ? set.ascii[unit] === 1 : set.has(subject.codeAt(pos));
  }

  private isPrevious({ set }: Node, pos: number): boolean {
    if (pos === 0) return false;
    const unit = this.subject.units[pos - 1];
    return unit < 128 ? set.ascii[unit] === 1 : set.has(this.subject.codeBefore(pos));
  }

  private targetsOf(node: Node, pos: number): readonly Node[] {
    const { units, end } = this.subject;
    if (pos >= end || units[pos] >= 128 || node.backwards) return node.targets;
    return node.viable?.[units[pos]] ?? viableTargets(node, units[pos]);
  }

  /** Gives the position after a node, or -1 if it fails. */
  private rare(node: Node, pos: number, nesting: number): number {
    const { subject } = this;
    switch (node.op) {
      case 10 satisfies Op.Look:
      case 14 satisfies Op.Atomic: {
        if (this.top === 0) this.push(RESTORE, 0, this.slots[0]);
        const base = this.top;
        const found = this.run(node.body, pos, nesting + 1);
        if (found >= 0) this.cut(base);
        return node.op === Op.Atomic ? found : found >= 0 === node.flag ? -1 : pos;
      }
      case 3 satisfies Op.Back: {
        const code = pos > 0 ? subject.codeBefore(pos) : -1;
        return code >= 0 && node.set.has(code) ? pos - (code > 0xffff ? 2 : 1) : -1;
      }
      case 7 satisfies Op.Close:
        this.set(node.value * 2, this.slots[node.slots[0]]);
        this.set(node.value * 2 + 1, pos);
        return pos;
      case 18 satisfies Op.Reference:
        return this.reference(node, pos);
      case 17 satisfies Op.Anchor:
        return pos === subject.anchor ? pos : -1;
      default:
        return pos === 0 && (node.op === Op.LineStart || subject.first) ? pos : -1;
    }
  }

  private reference({ slots: groups, flag, backwards }: Node, pos: number): number {
    const { subject, slots } = this;
    for (const group of groups) {
      const from = slots[group * 2];
      const length = slots[group * 2 + 1] - from;
      const start = backwards ? pos - length : pos;
      if (from < 0 || length < 0 || start < 0 || start + length > subject.end) continue;
      let index = 0;
      while (index < length) {
        const [a, b] = [subject.codeAt(from + index), subject.codeAt(start + index)];
        if (a !== b && !(flag && fold(a) === fold(b))) break;
        index += a > 0xffff ? 2 : 1;
      }
      subject.spend(index);
      if (index >= length) return backwards ? start : start + length;
    }
    return -1;
  }

  private jump(node: Node): Node {
    const { calls, slots, call } = this;
    this.push(FRAME, call, calls.length);
    if (node.op === Op.Call) {
      this.call = calls.push({ node, parent: call, kept: node.slots.map((slot) => slots[slot]) }) - 1;
      return node.body;
    }
    const { node: caller, parent, kept } = calls[call];
    caller.slots.forEach((slot, index) => this.set(slot, kept[index]));
    this.call = parent;
    return caller.next;
  }

  /** Drops the untried ways above `base`, and keeps what must be undone if the match later fails. */
  private cut(base: number): void {
    const { stack, top } = this;
    this.top = base;
    for (let at = base; at < top; at += 3) if (stack[at] === RESTORE) this.push(RESTORE, stack[at + 1], stack[at + 2]);
    this.subject.spend((top - base) >> 2);
  }

  private undo(kind: number, target: number, value: number): void {
    if (kind === RESTORE) this.slots[target] = value;
    else {
      this.call = target;
      this.calls.length = value;
    }
  }

  /** A Star, whose id is complemented here, that has failed from one place fails from any within the same run. */
  private noteFailure(id: number, pos: number): void {
    const { pattern, subject } = this;
    if (id >= 0)
      return void (pattern.failures!.size < MAX_FAILURES && pattern.failures!.add(id * (subject.end + 1) + pos));
    const star = pattern.nodes[~id];
    star.failsIn = subject.serial;
    star.failsFrom = pos;
    while (pos < subject.end && star.set.has(subject.codeAt(pos))) pos += subject.codeAt(pos) > 0xffff ? 2 : 1;
    star.failsTo = pos;
  }

  private set(slot: number, value: number): void {
    // With no way left to try, a failure ends the whole match. Lookarounds keep an entry on the stack for this reason.
    if (this.top > 0) this.push(RESTORE, slot, this.slots[slot]);
    this.slots[slot] = value;
  }

  private push(first: number, second: number, third: number): void {
    const { top } = this;
    if (top === this.stack.length) this.grow();
    const { stack } = this;
    stack[top] = first;
    stack[top + 1] = second;
    stack[top + 2] = third;
    this.top = top + 3;
  }

  private grow(): void {
    const { stack } = this;
    if (stack.length >= MAX_STACK) throw CAP;
    this.stack = new Int32Array(stack.length * 2);
    this.stack.set(stack);
  }

  /** Gives 0, for the count that starts again. */
  private spend(steps: number): number {
    const { pattern } = this;
    this.subject.spend(steps);
    if ((pattern.spent += steps) > PATIENCE && pattern.regular) pattern.failures ??= new Set();
    return 0;
  }
}
