import { type IndentContext, indentNodeProp, syntaxTree, type TreeIndentContext } from "@codemirror/language";
import type { EditorSettings } from "../../grammar/editor.js";
import { BRACKETS, indentOf, settingsAt } from "../../structure/code.js";
import { indentation } from "../../structure/indent.js";
import { partner, valueQuote } from "../../structure/pairs.js";
import { enclosing, textOf } from "../../structure/statements.js";
import { codeAt, type EditorCode } from "./code.js";

/** The column for a line that starts at `docPos`, null to leave it as it is, or undefined if another language knows. */
export function indent(context: IndentContext, docPos: number): number | null | undefined {
  const code = codeAround(context, docPos);
  if (!code) return undefined;
  // A line that starts with a host's text, or follows a line that does, may open or close one of the host's blocks.
  const isHosts = !owns(code, textStart(context, docPos)) || !owns(code, textStartAbove(context, docPos));
  if (!isHosts || isMarked(context, code, docPos)) return column(context, code, docPos);
  return isInnermost(context, code, docPos) ? columnNearHost(context, code, docPos) : undefined;
}

/** Asked when the host has no nearer node with an answer, and wherever relex is installed as a bare parser. */
export function indentInTree(context: TreeIndentContext): number | null {
  const code = codeAround(context, context.pos);
  const answer = code ? columnNearHost(context, code, context.pos) : null;
  return answer === undefined ? context.continue() : answer;
}

/** Whether a pair of ours lies around the position, and within the nearest node that the host indents. */
function isInnermost({ state }: IndentContext, code: EditorCode, pos: number): boolean {
  const open = enclosing(code, code.toText(pos));
  let node = syntaxTree(state).resolve(pos);
  while (node.parent && !node.type.prop(indentNodeProp)) node = node.parent;
  if (!open || code.toDocument(open.from, false) < node.from) return false;
  return code.toDocument((partner(code, open) ?? open).to, true) <= node.to;
}

function columnNearHost(context: IndentContext, code: EditorCode, pos: number): number | null | undefined {
  if (textStart(context, pos) >= code.toDocument(code.doc.length, true)) return undefined;
  const answer = column(context, code, pos);
  const above = textStartAbove(context, pos);
  // Our tokens do not show that the host's line above has ended a block.
  const follows = answer && !owns(code, above) && !isMarked(context, code, pos);
  return follows ? Math.min(answer, context.lineIndent(above, -1)) : answer;
}

const codeAround = ({ state, simulatedBreak }: IndentContext, pos: number): EditorCode | undefined =>
  codeAt(state, pos, simulatedBreak === pos ? -1 : 1) ?? codeAt(state, pos, -1);

/** Whether the character at a position is relex's. No character is anyone's. */
const owns = (code: EditorCode, pos: number): boolean =>
  pos < 0 || (code.toDocument(code.toText(pos), false) === pos && code.toText(pos) < code.doc.length);

/** Where the text of the line that starts at `pos` begins, or -1 if it is blank. */
function textStart(context: IndentContext, pos: number): number {
  const at = context.textAfterPos(pos)
    ? context.state.sliceDoc(pos, context.state.doc.lineAt(pos).to).search(/\S/)
    : -1;
  return at < 0 ? at : pos + at;
}

function textStartAbove({ state: { doc } }: IndentContext, pos: number): number {
  for (let line = doc.lineAt(pos); ; line = doc.line(line.number - 1)) {
    const at = line.text.search(/\S/);
    if (at >= 0 && line.from + at < pos) return line.from + at;
    if (line.number === 1) return -1;
  }
}

/** Whether the line starts with a block quote's mark. Space put before that would not indent the code. */
function isMarked({ state }: IndentContext, code: EditorCode, pos: number): boolean {
  const { from } = state.doc.lineAt(pos);
  return /^\s*>[\s>]*$/.test(state.sliceDoc(from, code.toDocument(code.toText(from), false)));
}

function column(context: IndentContext, code: EditorCode, docPos: number): number | null | undefined {
  const isNew = context.simulatedBreak === docPos;
  if (!isNew && isMarked(context, code, docPos)) return null;
  const from = code.toText(docPos);
  // Between a pair of brackets, Enter makes two lines, and the context says that this one is empty.
  const to = owns(code, textStart(context, docPos)) && context.textAfterPos(docPos) ? code.doc.lineAt(from).to : from;
  const answer = indentation(
    code,
    {
      unit: context.unit,
      indentOf: (line) => context.lineIndent(code.toDocument(line.from, false), -1),
      columnAt: (pos) => context.column(code.toDocument(pos, false), -1),
    },
    { from, to, isNew },
  );
  if (answer !== undefined) return answer;
  if (settingsAt(code, from).offside) return null;
  return code.toDocument(0, false) > 0 ? undefined : from > 0 ? 0 : null;
}

/** Within an attribute's code, the closing quote is one more start of a line that is reindented as it is typed. */
export function quoteTrigger(code: EditorCode, pos: number): RegExp | undefined {
  const line = code.doc.lineAt(pos);
  const quote = pos <= line.from + indentOf(line) && valueQuote(code, pos);
  return quote ? new RegExp(`^\\s*${anyOf([textOf(code, quote)])}$`) : undefined;
}

const anyOf = (words: readonly string[]): string => words.map((word) => word.replace(/\W/g, "\\$&")).join("|");

/** Matches the start of a line that should be reindented as soon as it is typed. */
export function indentTrigger(settings: EditorSettings, isTemplate: boolean): RegExp {
  const { brackets = BRACKETS, blocks = [], align = {}, continueBefore = [], labels = [], outerLabels = [] } = settings;
  const words = [...Object.keys(align), ...blocks.flatMap(({ middle = [], close }) => [...middle, close])];
  const starts = [
    anyOf(brackets.map((pair) => pair[1])),
    settings.elements && "</[^>]*>|/?>",
    settings.elements?.endedBy && `<(${anyOf(Object.values(settings.elements.endedBy).flat())})[ >]`,
    // One more letter turns `fi` into a name, which goes back. Where indentation has meaning there is no way back.
    words.length > 0 && `(${anyOf(words)})${settings.offside ? "[ :]" : ".?"}`,
    !settings.offside && continueBefore.length > 0 && `>|(${anyOf(continueBefore)}).?`,
    (settings.bodyAfter || settings.listAfter) && "\\{",
    labels.length + outerLabels.length > 0 && `(${anyOf([...labels, ...outerLabels])})( |.*(:|->))`,
    outerLabels.includes(":") && "\\w+:.?",
    settings.directive && anyOf([settings.directive]),
  ];
  // In a template, the delimiter that opens a tag may come first.
  const delimiter = isTemplate ? "([^\\w\\s]{2,3}(\\w+\\s)?\\s*)?" : "";
  return new RegExp(`^\\s*${delimiter}(${starts.filter(Boolean).join("|") || "(?!)"})$`);
}
