import type { EditorState } from "@codemirror/state";
import { isLiteral, roleAt, settingsAt } from "../../structure/code.js";
import { inLiteral } from "../../structure/literals.js";
import { codeAt } from "./code.js";

// The shapes of @codemirror/autocomplete, which need not be installed.
interface Context {
  readonly state: EditorState;
  readonly pos: number;
  readonly explicit: boolean;
}

interface Result {
  readonly from: number;
  readonly options: readonly { label: string; type: string }[];
  readonly validFor: RegExp;
}

export function completeKeyword({ state, pos: docPos, explicit }: Context): Result | null {
  const code = codeAt(state, docPos);
  if (!code) return null;
  const pos = code.toText(docPos);
  const [, dot, word] = /(\.?)([\p{L}\p{N}_$]*)$/u.exec(code.doc.sliceString(Math.max(0, pos - 50), pos))!;
  const role = roleAt(code, pos - 1);
  if (dot || inLiteral(code, pos) || (word ? isLiteral(role) || role === "content" : !explicit)) return null;
  const { keywords = [], ignoreCase } = settingsAt(code, pos);
  if (keywords.length === 0) return null;
  const inCase = (label: string): string =>
    !ignoreCase || !word ? label : word[0] === word[0].toLowerCase() ? label.toLowerCase() : label.toUpperCase();
  return {
    from: docPos - word.length,
    options: keywords.map((label) => ({ label: inCase(label), type: "keyword" })),
    validFor: word ? /^[\p{L}\p{N}_$]+$/u : /^$/,
  };
}
