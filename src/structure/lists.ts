// Markdown's lists and block quotes. The text gives their nesting, and roles tell a marker from code that looks like one.
import { type Code, type Line, roleAt, settingsAt } from "./code.js";

export interface Change {
  readonly from: number;
  readonly to: number;
  readonly insert: string;
}

/** An item or a quote. Offsets are in the line that opens it. */
interface Container {
  readonly line: Line;
  readonly from: number;
  /** The end of the marker, with its task box. */
  readonly to: number;
  /** The column where the content starts. */
  readonly column: number;
  readonly digits: string;
  /** `>`, a bullet, or what follows the digits. */
  readonly sign: string;
  readonly task: string;
  readonly gap: string;
  /** The item before it in its list. */
  previous?: Container;
  /** Whether a blank line parts the first two items of its list. */
  loose?: boolean;
  /** Whether a fence is open directly within it. */
  fence?: boolean;
}

/** How many lines are read above the cursor, and below it for the items that follow. */
const REACH = 2000;

const MARKER = /([ \t]*)(?:(>)( ?)|(\d{1,9}(?=[.)])|(?=[-+*]))(.)(?!\S)( {1,4}\[[ xX]\](?=\s))?( {1,4}(?! )|\s?))/y;

const isBlank = (text: string): boolean => !/[^\s>]/.test(text);
const isMarkup = (code: Code, pos: number): boolean => /^(list|quote|processingInstruction)/.test(roleAt(code, pos));
const width = (text: string): number => [...text].reduce((sum, c) => sum + (c === "\t" ? 4 - (sum % 4) : 1), 0);

/** What stands before a marker on the later lines of its container. */
const lead = ({ line, from }: Container): string => line.text.slice(0, from).replace(/[^\s>]/g, " ");

const nextMarker = (item: Container): string =>
  lead(item) + (item.digits && +item.digits + 1) + item.sign + item.task.replace(/x/i, " ") + (item.gap || " ");

/** Whether a line opens or closes a fence. */
export function isFence(code: Code, { from, text }: Line): boolean {
  const found = /^[-+*>\d.)\s]*(```(?=`*[^`]*$)|~~~)/.exec(text);
  return !!found && isMarkup(code, from + found[0].length - 1);
}

/** The containers of a line, outermost first, given those of the line above. */
function step(code: Code, above: Container[], line: Line): Container[] {
  const { text } = line;
  const stack: Container[] = [];
  const afterBlank = line.number < 2 || isBlank(code.doc.line(line.number - 1).text);
  let pos = 0;
  for (const container of above) {
    const start = pos + text.slice(pos).search(/\S|$/);
    if (container.sign === ">") {
      if (text[start] !== ">") break;
      pos = start + 1;
    } else if (start < text.length && width(text.slice(0, start)) < container.column) break;
    stack.push(container);
  }
  const kept = stack.length;
  while (stack.length < 100) {
    MARKER.lastIndex = pos;
    const found = MARKER.exec(text);
    if (!found || !isMarkup(code, line.from + pos + found[1].length)) break;
    const [all, space, quote, quoteGap, digits = "", sign = quote, task = "", gap = quoteGap] = found;
    const from = pos + space.length;
    pos += all.length;
    const column = width(text.slice(0, from + digits.length + 1) + (task || !gap ? " " : gap));
    const item: Container = { line, from, to: pos - gap.length, column, digits, sign, task, gap };
    const previous = stack.length === kept ? above[kept] : undefined;
    if (previous?.sign === sign) Object.assign(item, { previous, loose: previous.loose ?? afterBlank });
    stack.push(item);
  }
  const inner = stack.at(-1);
  if (isFence(code, line)) {
    if (inner) inner.fence = !inner.fence;
  } else if (stack.length === kept && !afterBlank && !isBlank(text)) {
    // A paragraph may go on without its containers' marks.
    const role = roleAt(code, line.from + text.search(/[^\s>]/));
    if (!above.at(-1)?.fence && !/^(heading|contentSeparator|angleBracket|blockComment)/.test(role)) return above;
  }
  return stack;
}

function containers(code: Code, line: Line): Container[] {
  const { doc } = code;
  let stack: Container[] = [];
  if (!settingsAt(code, line.from).continueLists) return stack;
  // After an empty line, unindented text is in no container.
  const isOutside = (at: number): boolean => /^[^-+*\d\s]/.test(doc.line(at).text) && !doc.line(at - 1).length;
  let number = line.number;
  while (number > Math.max(1, line.number - REACH) && !isOutside(number)) number--;
  for (; number <= line.number; number++) stack = step(code, stack, doc.line(number));
  return stack.at(-1)?.fence || isFence(code, line) ? [] : stack;
}

/** The items after the last of `stack` in its list, from below `line` on. */
function* later(code: Code, stack: Container[], { number }: Line): Generator<Container> {
  const depth = stack.length - 1;
  for (const last = Math.min(code.doc.lines, number + REACH); number < last;) {
    const item = stack[depth];
    stack = step(code, stack, code.doc.line(++number));
    if (stack[depth] === item) continue;
    if (stack[depth]?.previous !== item) return;
    yield stack[depth];
  }
}

/** Shifts the numbers of the later items, as far as they count up by one. */
function renumber(code: Code, stack: Container[], line: Line, by: number): Change[] {
  const changes: Change[] = [];
  if (!stack.at(-1)?.digits) return changes;
  for (const item of later(code, stack, line)) {
    if (+item.digits !== +item.previous!.digits + 1) break;
    const from = item.line.from + item.from;
    changes.push({ from, to: from + item.digits.length, insert: `${+item.digits + by}` });
  }
  return changes;
}

/** What Enter does in a list or a quote. The cursor goes to the end of the first change. */
export function continueList(code: Code, pos: number): Change[] | undefined {
  const line = code.doc.lineAt(pos);
  const stack = containers(code, line);
  const inner = stack.at(-1);
  if (!inner) return;
  const before = line.text.slice(0, pos - line.from);
  const opens = inner.line.number === line.number;
  const prefix = /^[\s>]*/.exec(line.text)![0];
  if (before.length < (opens ? inner.to : prefix.trimEnd().length)) return;
  const breakWith = (insert: string): Change => ({ from: line.from + before.trimEnd().length, to: pos, insert });

  if (inner.sign === ">") {
    const above = !opens && code.doc.line(line.number - 1);
    if (above && prefix === line.text && above.text.trimEnd() === prefix.trimEnd()) {
      // A second empty line ends the quote.
      return [{ from: above.from, to: line.to, insert: `${lead(inner).trimEnd()}\n${lead(inner)}` }];
    }
    return [breakWith(`\n${lead(inner)}>${inner.gap}`)];
  }
  // An item's later lines need only their indentation, which any Enter keeps, unless the item is in a quote.
  if (!opens) return lead(inner).includes(">") ? [breakWith(`\n${lead(inner).padEnd(inner.column)}`)] : undefined;

  if (line.text.slice(inner.to).trim()) {
    const loose = inner.loose ?? later(code, stack, line).next().value?.loose;
    const insert = `${loose ? `\n${lead(inner).trimEnd()}` : ""}\n${nextMarker(inner)}`;
    return [breakWith(insert), ...renumber(code, stack, line, 1)];
  }
  // An empty item gives way to one of the list around it, or to none.
  const outer = stack.at(-2);
  const inList = outer && outer.sign !== ">" && outer.line.number < line.number;
  const insert = inList ? nextMarker(outer) : outer ? before.slice(0, inner.from) : "";
  return [
    { from: line.from, to: line.to, insert },
    ...renumber(code, stack, line, -1),
    ...(inList ? renumber(code, stack.slice(0, -1), line, 1) : []),
  ];
}

/** What Backspace does just after a marker. A later item's turns into spaces, so its text joins the item above. */
export function deleteMarker(code: Code, pos: number): Change[] | undefined {
  const line = code.doc.lineAt(pos);
  const before = line.text.slice(0, pos - line.from);
  const inner = /[-+*>.)\]] $/.test(before.slice(-2)) && containers(code, line).at(-1);
  if (!inner) return;
  if (inner.sign === ">")
    return isBlank(before.slice(inner.from)) ? [{ from: pos - 2, to: pos, insert: "" }] : undefined;
  if (inner.line.from + inner.to + 1 !== pos || inner.line.number < line.number) return;
  const insert = inner.previous ? " ".repeat(inner.column - width(before.slice(0, inner.from))) : "";
  return [{ from: line.from + inner.from, to: pos, insert }];
}
