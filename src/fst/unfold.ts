// A mode's DFA without its lookahead tests. At a test a path guesses the answer, and from then on carries the claim:
// the lookahead's own state, doubled, plus 1 if it must match. Only the path with the right guesses survives.
import { CANDIDATE, DEAD, EDGE_CLASS, startFor, type Starts, type Tables } from "../tables/format.js";
import { MAX_UNFOLDING } from "./limits.js";

export interface Row {
  /** Whether a rule matches if the text ends here. */
  readonly final: boolean;
  /** For each class, the rows that it leads to. */
  readonly targets: readonly (readonly number[])[];
}

interface Place {
  readonly state: number;
  readonly behind: number;
  readonly claims: readonly number[];
}

/** Row 0 starts. Nothing returns to it and it is not final, since an empty match is no match. */
export function unfold(tables: Tables, starts: Starts, refuse: (cause: string) => never): Row[] {
  const { next, accept, behind, tests } = tables;
  const width = behind.length;
  const looksBehind = tests.some((test) => test.starts.length > 1);
  const places: Place[] = [{ state: startFor(starts, behind[EDGE_CLASS]), behind: behind[EDGE_CLASS], claims: [] }];
  const ids = new Map<string, number>();
  let work = 0;

  /** Each way to read a class: the mode's cell, and the claims that are still open after it. */
  function ways(place: Place, charClass: number): { cell: number; claims: number[] }[] {
    const found = [];
    // `todo` has the claims yet to read this character, below the mode's own state until that has its cell.
    const stack = [{ cell: -1, todo: [...place.claims, place.state * 2], claims: [] as number[] }];
    for (let way = stack.pop(); way; way = stack.pop()) {
      if ((work += 1 + way.todo.length) > MAX_UNFOLDING) refuse("it is too large");
      const item = way.todo.pop();
      if (item === undefined) {
        found.push(way);
        continue;
      }
      const cell = (item >> 1) * width + charClass;
      const wanted = item & 1;
      if (next[cell] < 0) {
        const { starts, back, yes, no } = tests[~next[cell]];
        if (back) refuse("a lookbehind sees more than one character");
        const claim = startFor(starts, place.behind) * 2;
        stack.push({ cell: way.cell, todo: [...way.todo, claim + 1, yes * 2 + wanted], claims: [...way.claims] });
        stack.push({ ...way, todo: [...way.todo, claim, no * 2 + wanted] });
      } else if (way.cell < 0) {
        if (accept[cell] & CANDIDATE) refuse("a rule's match is a list of parts");
        if (charClass === EDGE_CLASS ? accept[cell] !== 0 : next[cell] !== DEAD) stack.push({ ...way, cell });
      } else if (accept[cell] !== 0 || next[cell] === DEAD) {
        if (Number(accept[cell] !== 0) === wanted) stack.push(way);
      } else if (!way.claims.includes(next[cell] * 2 + 1 - wanted)) {
        way.claims.push(next[cell] * 2 + wanted);
        stack.push(way);
      }
    }
    return found;
  }

  function idOf(state: number, group: number, open: readonly number[]): number {
    const claims = [...new Set(open)].sort((a, b) => a - b);
    const key = `${state} ${group} ${claims.join()}`;
    if (!ids.has(key)) ids.set(key, places.push({ state, behind: group, claims }) - 1);
    return ids.get(key)!;
  }

  const rows: Row[] = [];
  const nowhere: readonly number[] = [];
  for (const place of places) {
    const targets = behind.map((group, charClass) => {
      const found = charClass === EDGE_CLASS ? [] : ways(place, charClass);
      return found.length > 0
        ? found.map(({ cell, claims }) => idOf(next[cell], looksBehind ? group : 0, claims))
        : nowhere;
    });
    rows.push({ final: rows.length > 0 && ways(place, EDGE_CLASS).length > 0, targets });
  }
  return rows;
}
