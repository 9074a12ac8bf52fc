// Finds the groups of a match that the DFA has found. All paths through the pattern's NFA are followed at once, in
// RegExp's order of priority (Pike), so the time is that of the match's length times the pattern's.
import type { Program, RuleTable } from "../tables/format.js";
import type { Matcher } from "./matcher.js";

/** The start and the end of each group. A group that took no part has no start. */
type Marks = readonly (number | undefined)[];

/** The pieces of a match, each as its role and its end. `bounds` are the boundaries of the rule's steps. */
export function splitByGroups(
  matcher: Matcher,
  { groups, programs }: RuleTable,
  bounds: readonly number[],
): [string, number][] {
  let marks: Marks = [];
  programs.forEach((program, step) => {
    if (program && step + 1 < bounds.length) marks = marksOf(matcher, program, bounds[step], bounds[step + 1], marks);
  });
  const pieces: [string, number][] = [];
  for (let pos = bounds[0], last = NaN, end = bounds[bounds.length - 1]; pos < end;) {
    let owner = -1;
    let to = end;
    for (let group = 0; group < groups.length; group++) {
      const from = marks[group * 2];
      const stop = marks[group * 2 + 1];
      if (from === undefined || stop === undefined || stop <= pos) continue;
      if (from <= pos) owner = group;
      to = Math.min(to, from <= pos ? stop : from);
    }
    if (owner === last) pieces.pop();
    pieces.push([groups[owner] ?? "", (pos = to)]);
    last = owner;
  }
  return pieces;
}

function marksOf(matcher: Matcher, { nodes, start }: Program, from: number, to: number, given: Marks): Marks {
  const { text, language } = matcher;
  // A thread is at a node, doubled, plus 1 inside a round of a repeat that is still empty.
  const visited: number[] = new Array(nodes.length * 2).fill(-1);
  let threads: [number, Marks][] = [[start * 2, given]];
  for (let pos = from; threads.length > 0 && pos <= to;) {
    const code = text.codeAt(pos);
    const charClass = language.classOf(code);
    const stack = threads.reverse();
    threads = [];
    for (let thread = stack.pop(); thread; thread = stack.pop()) {
      const { type, next, classes = "", slot = 0, probe } = nodes[thread[0] >> 1];
      let empty = type === "char" ? 0 : thread[0] & 1;
      let marks = thread[1];
      if (visited[(thread[0] & ~1) + empty] === pos) continue;
      visited[(thread[0] & ~1) + empty] = pos;
      if (type === "accept" && pos === to) return marks;
      if (type === "accept") break;
      if (type === "char") {
        if (classes[charClass] === "1") threads.push([next[0] * 2, marks]);
        continue;
      }
      if (type === "after" && classes[charClass] !== "1") continue;
      if (type === "before" && classes[language.classOf(text.codeBefore(pos))] !== "1") continue;
      if (probe && matcher.holds(probe, pos) !== (type === "holds")) continue;
      if (type === "leave" && empty) continue;
      if (type === "enter") empty = 1;
      if (type === "mark" || type === "clear") {
        const copy = marks.slice();
        copy[slot] = type === "mark" ? pos : undefined;
        marks = copy;
      }
      for (let i = next.length - 1; i >= 0; i--) stack.push([next[i] * 2 + empty, marks]);
    }
    pos += code > 0xffff ? 2 : 1;
  }
  return given;
}
