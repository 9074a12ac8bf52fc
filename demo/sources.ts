import type { EditorState } from "@codemirror/state";
import type { Language } from "./languages.js";

/** An entry of the Text menu. */
export interface Source {
  readonly id: string;
  readonly label: string;
  readonly load: () => Promise<string>;
  /** How the user left it, so that edits and their history outlast a look at another text. */
  state?: EditorState;
}

const GENERATED_LENGTH = 10_000_000;
/** Browsers cannot hold a string of much more than twice this. */
const MAX_FILE_BYTES = 250_000_000;

const made = new Map<Language, readonly Source[]>();

/** The texts that come with a language. The first is shown when the language is picked. */
export function samplesOf(language: Language): readonly Source[] {
  let samples = made.get(language);
  if (!samples) {
    const { loadSample } = language;
    samples = !loadSample
      ? [{ id: "empty", label: "Empty: type or open a file", load: async () => "" }]
      : [
          { id: "short", label: "Short sample", load: loadSample },
          ...(language.name === "javascript" ? [realFile] : []),
          { id: "generated", label: "Generate 10 MB", load: () => generate(language, loadSample) },
        ];
    made.set(language, samples);
  }
  return samples;
}

const realFile: Source = {
  id: "real",
  label: "Source of @codemirror/view",
  load: async () => (await import("../node_modules/@codemirror/view/dist/index.js?raw")).default,
};

async function generate(language: Language, load: () => Promise<string>): Promise<string> {
  const sample = await load();
  const copies = Array<string>(Math.ceil(GENERATED_LENGTH / sample.length)).fill(sample.trimEnd());
  return language.name === "json" ? `[\n${copies.join(",\n")}\n]\n` : `${copies.join("\n\n")}\n`;
}

let opened = 0;

export async function readFile(file: File): Promise<Source> {
  if (file.size > MAX_FILE_BYTES) throw new Error(`it is larger than ${MAX_FILE_BYTES / 1e6} MB`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const mark = (bytes[0] << 8) | bytes[1];
  const text = new TextDecoder(mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8").decode(bytes);
  if (text.slice(0, 8000).includes("\0")) throw new Error("it is not text");
  return { id: `file-${++opened}`, label: file.name, load: async () => text };
}
