import type { Diagnostic } from "@codemirror/lint";
import { load, type Tokenizer } from "relex";
import { loadLanguage } from "relex/languages";
import { messageOf } from "../dom.js";
import { locator, syntaxError } from "./positions.js";
import type { Packed, Reply } from "./worker.js";

export interface Outcome {
  /** Missing if there is an error. */
  readonly tokenizer?: Tokenizer;
  readonly diagnostics: readonly Diagnostic[];
  readonly time?: number;
}

let worker: Worker | undefined;

/** Compiles a grammar's JSON text in the worker. A call must end before the next begins. It never rejects. */
export async function compileText(text: string): Promise<Outcome> {
  try {
    const mistake = syntaxError(text);
    if (mistake) return { diagnostics: [mistake] };
    const { packed, problems, time } = await ask(text);
    const locate = locator(text);
    const diagnostics = problems.map(({ severity, message, location }) => ({ severity, message, ...locate(location) }));
    return { tokenizer: packed === undefined ? undefined : await unpack(packed), diagnostics, time };
  } catch (error) {
    return { diagnostics: [{ from: 0, to: 0, severity: "error", message: `Cannot compile: ${messageOf(error)}` }] };
  }
}

function ask(text: string): Promise<Reply> {
  const asked = (worker ??= new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }));
  return new Promise((resolve, reject) => {
    asked.onmessage = ({ data }: MessageEvent<Reply>) => resolve(data);
    asked.onerror = (event) => {
      asked.terminate();
      worker = undefined;
      reject(new Error(event.message || "the compiler did not load"));
    };
    asked.postMessage(text);
  });
}

async function unpack(packed: Packed): Promise<Tokenizer> {
  if (typeof packed === "string") return (await loadLanguage(packed))!;
  const tokenizer = load(packed.bytes).withLanguages(await Promise.all(packed.languages.map(unpack)));
  return packed.host ? tokenizer.withHost(await unpack(packed.host)) : tokenizer;
}
