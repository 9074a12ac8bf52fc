import type { EditorView } from "@codemirror/view";
import { darkCss, lightCss, LiveHtml } from "relex/render";
import { count, element, setText } from "./dom.js";
import { activeTokenizer } from "./tokenizer.js";

const CHUNK = 4;
const PAUSE_MS = 16;

/** Plays the editor's text into a panel, a few characters at a time, as a chat answer arrives. */
export function setUpStream(view: EditorView): void {
  const button = element("stream-play");
  const output = element("stream");
  const style = document.head.appendChild(document.createElement("style"));
  let timer: ReturnType<typeof setInterval> | undefined;

  function stop(): void {
    clearInterval(timer);
    timer = undefined;
    button.textContent = "Play";
  }

  function paint(): void {
    const { theme } = document.documentElement.dataset;
    const dark = theme ? theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
    style.textContent = `#stream { ${dark ? darkCss : lightCss} }`;
  }
  new MutationObserver(paint).observe(document.documentElement, { attributeFilter: ["data-theme"] });

  button.addEventListener("click", () => {
    if (timer) return stop();
    const { doc } = view.state;
    const tokenizer = view.state.facet(activeTokenizer);
    if (!tokenizer) return;
    const live = new LiveHtml(tokenizer);
    const shown: Element[] = [];
    paint();
    output.replaceChildren();
    output.hidden = false;
    element("stream-note").scrollIntoView({ block: "nearest" });
    button.textContent = "Stop";
    timer = setInterval(() => {
      const at = live.tree.length;
      const { from, to, lines } = live.append(doc.sliceString(at, at + CHUNK));
      // The renderer has escaped the text.
      const made = lines.map((innerHTML) => Object.assign(document.createElement("span"), { innerHTML }));
      for (const line of made) output.insertBefore(line, shown[to] ?? null);
      for (const line of shown.splice(from, to - from, ...made)) line.remove();
      output.scrollTop = output.scrollHeight;
      setText("stream-note", `The last chunk rendered ${count(lines.length, "line")} of ${shown.length}.`);
      if (live.tree.length === doc.length) stop();
    }, PAUSE_MS);
  });
}
