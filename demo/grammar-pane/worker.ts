// A large grammar takes seconds to compile, so it is done off the main thread. A tokenizer cannot cross between
// threads, so it travels saved. Shipped languages that it embeds travel by name, since the page has them.
import { compile, GrammarError, type Grammar, type Location, type Tokenizer } from "relex";
import { shippedLanguage } from "../../src/languages/registry.js";
import { messageOf } from "../dom.js";

/** A tokenizer saved without its languages, and those, or the name of a shipped one. */
export type Packed = string | { readonly bytes: Uint8Array; readonly languages: readonly Packed[] };

export interface Problem {
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly location?: Location;
}

export interface Reply {
  /** Missing if there is an error. */
  readonly packed?: Packed;
  readonly problems: readonly Problem[];
  readonly time: number;
}

const shipped = new Set<Tokenizer>();

/** Replaces each name among a grammar's `languages` with the shipped tokenizer. `compile` judges all else. */
async function link(grammar: unknown): Promise<unknown> {
  const { languages } = (grammar ?? {}) as { languages?: unknown };
  if (!Array.isArray(languages)) return grammar;
  const linked = languages.map(async (language: unknown) => {
    if (typeof language !== "string") return link(language);
    const tokenizer = await shippedLanguage(language)?.load();
    if (!tokenizer) throw new Error(`"languages" lists ${JSON.stringify(language)}, which is not a shipped language`);
    shipped.add(tokenizer);
    return tokenizer;
  });
  return { ...(grammar as object), languages: await Promise.all(linked) };
}

function pack(tokenizer: Tokenizer): Packed {
  if (shipped.has(tokenizer)) return tokenizer.name;
  return { bytes: tokenizer.withLanguages([]).save(), languages: tokenizer.languages.map(pack) };
}

function warningsOf({ warnings, languages }: Tokenizer): Problem[] {
  return [
    ...warnings.map((warning): Problem => ({ severity: "warning", ...warning })),
    ...languages.flatMap(warningsOf),
  ];
}

async function answer(text: string): Promise<Reply> {
  try {
    const grammar = await link(JSON.parse(text));
    const start = performance.now();
    const tokenizer = compile(grammar as Grammar);
    return { time: performance.now() - start, packed: pack(tokenizer), problems: warningsOf(tokenizer) };
  } catch (error) {
    const location = error instanceof GrammarError ? error.location : undefined;
    return { time: 0, problems: [{ severity: "error", message: messageOf(error), location }] };
  }
}

addEventListener("message", async ({ data }: MessageEvent<string>) => postMessage(await answer(data)));
