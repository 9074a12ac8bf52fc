// A large grammar takes seconds to compile, so it is done off the main thread. A tokenizer cannot cross between
// threads, so it travels saved. Shipped languages that it embeds travel by name, since the page has them.
import { compile, GrammarError, type Grammar, type Location, type Tokenizer } from "relex";
import { shippedLanguage } from "../../src/languages/registry.js";
import { messageOf } from "../dom.js";

/** A tokenizer saved without its languages, and those, or the name of a shipped one. */
export type Packed =
  string | { readonly bytes: Uint8Array; readonly languages: readonly Packed[]; readonly host?: Packed };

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

/** Replaces each name of a language or a host with the shipped tokenizer. `compile` judges all else. */
async function link(grammar: unknown): Promise<unknown> {
  const { languages, host } = (grammar ?? {}) as { languages?: unknown; host?: unknown };
  if (!Array.isArray(languages) && !host) return grammar;
  const linked = async (language: unknown, verb: string): Promise<unknown> => {
    if (typeof language !== "string") return link(language);
    const tokenizer = await shippedLanguage(language)?.load();
    if (!tokenizer) throw new Error(`${verb} ${JSON.stringify(language)}, which is not a shipped language`);
    shipped.add(tokenizer);
    return tokenizer;
  };
  return {
    ...(grammar as object),
    host: await linked(host, '"host" is'),
    languages: Array.isArray(languages)
      ? await Promise.all(languages.map((one) => linked(one, '"languages" lists')))
      : languages,
  };
}

function pack(tokenizer: Tokenizer): Packed {
  if (shipped.has(tokenizer)) return tokenizer.name;
  const { languages, host } = tokenizer;
  return { bytes: tokenizer.withLanguages([]).save(), languages: languages.map(pack), host: host && pack(host) };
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
