import { EditorSelection, type EditorState, type Extension } from "@codemirror/state";
import { layer, RectangleMarker } from "@codemirror/view";
import type { Range } from "relex";

export interface Mark extends Range {
  readonly className: string;
}

/** Draws boxes behind the text. Unlike decorations they leave its DOM alone, which an input method depends on. */
export function markLayer(marksOf: (state: EditorState) => readonly Mark[]): Extension {
  return layer({
    above: false,
    update: (update) => update.transactions.length > 0 || update.viewportChanged,
    markers: (view) =>
      marksOf(view.state)
        .filter(({ from, to }) => from < to)
        .flatMap(({ from, to, className }) =>
          RectangleMarker.forRange(view, className, EditorSelection.range(from, to)),
        ),
  });
}
