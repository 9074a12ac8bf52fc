import type { EditorState } from "@codemirror/state";
import { explain, type ExplainedRule, type LostRule } from "relex";
import { tokenTree } from "relex/codemirror";
import { count, element } from "./dom.js";
import { activeTokenizer, grammarsOf } from "./tokenizer.js";

/** The first explanation in a mode compiles its rules one by one, so none is made while the user types. */
const PAUSE_MS = 200;
const MAX_PATTERN = 70;

const REASONS: Record<LostRule["reason"], string> = {
  "no match": "no match",
  shorter: "shorter",
  tie: "a tie, which the earlier rule takes",
  wins: "the winner has “wins”",
  inside: "“inside” is not met",
};

let timer: ReturnType<typeof setTimeout> | undefined;

const clipped = (text: string): string => (text.length > MAX_PATTERN ? `${text.slice(0, MAX_PATTERN)}…` : text);

function item(label: string, rule: ExplainedRule | undefined, note = ""): HTMLElement[] {
  const place = rule
    ? `${rule.grammar}, mode ${rule.mode}, rule ${rule.rule?.join(".")}${rule.name ? ` (${rule.name})` : ""}`
    : "";
  const detail = document.createElement("dd");
  detail.append([place, note].filter(Boolean).join(": "));
  if (rule) detail.append(Object.assign(document.createElement("code"), { textContent: clipped(rule.pattern) }));
  return [Object.assign(document.createElement("dt"), { textContent: label }), detail];
}

function itemsAt(state: EditorState, pos: number): HTMLElement[] {
  const { doc } = state;
  const tokenizer = state.facet(activeTokenizer);
  const text = { length: doc.length, chunk: (from: number) => doc.sliceString(from, from + 4096) };
  const found = explain(tokenizer, text, pos, { grammars: grammarsOf.get(tokenizer), tree: tokenTree(state) });
  const { rule, lost = [], within, circular, group } = found;
  const rivals = lost.filter((other) => other.text);
  const none = circular ? "none: the rescans go round in a circle" : found.text ? "unknown" : "none matches";
  return [
    ...[...within, found].flatMap((decision) => [
      ...decision.rescans.flatMap((rescan) => item("Rescan", rescan.rule)),
      ...(decision === found ? [] : item("Within", decision.rule)),
    ]),
    ...item("Rule", rule, rule ? group && `the group ${group}` : none),
    ...rivals.flatMap((other) =>
      item("Lost", other, `${JSON.stringify(clipped(other.text))}, ${REASONS[other.reason]}`),
    ),
    ...(lost.length > rivals.length ? item("No match", undefined, count(lost.length - rivals.length, "rule")) : []),
  ];
}

/** Shows which rule made the token at a position, or nothing without one. */
export function showExplanation(state: EditorState, pos: number | undefined): void {
  const list = element("token-why");
  clearTimeout(timer);
  list.setAttribute("aria-busy", "true");
  timer = setTimeout(() => {
    list.replaceChildren(...(pos === undefined ? [] : itemsAt(state, pos)));
    list.setAttribute("aria-busy", "false");
  }, PAUSE_MS);
}
