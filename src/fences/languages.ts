import { byName } from "../languages/find.js";
import type { LanguageEntry } from "../languages/registry.js";
import { Tokenizer } from "../retokenize/tokenizer.js";
import { TableTokenizer } from "../scan/tokenizer.js";
import type { Fence } from "./fence.js";
import { missingFences, withAdded, withFences } from "./missing.js";

export type GivenLanguages = readonly Tokenizer[] | Readonly<Record<string, Tokenizer>>;

/** The tokenizers that fences can name: the user's, and then the shipped ones that have been loaded. */
export class Languages {
  private readonly given = new Map<string, Tokenizer>();
  private readonly loaded = new Map<string, Tokenizer>();

  constructor(given: GivenLanguages = []) {
    if (typeof given !== "object" || given === null || given instanceof Tokenizer) {
      throw new TypeError("The option languages must be a list of tokenizers, or an object of them by name");
    }
    for (const [key, tokenizer] of Object.entries(given)) {
      if (!(tokenizer instanceof Tokenizer)) {
        throw new TypeError(
          `languages[${key}] is no tokenizer. Give what compile(), textmate() or loadLanguage() made`,
        );
      }
      for (const name of Array.isArray(given) ? namesOf(tokenizer) : [key]) {
        this.given.set(name.toLowerCase(), tokenizer);
      }
    }
  }

  find(name: string): Tokenizer | undefined {
    return this.own(name) ?? this.loaded.get(byName(name)?.name ?? "");
  }

  /** Loads the shipped languages that the fences need. Gives no promise if there are none, so a caller can stay synchronous. */
  load(fences: readonly Fence[]): Promise<unknown> | undefined {
    const pending = fences.flatMap(({ language, code }) => {
      const entry = this.own(language) ? undefined : byName(language);
      const known = entry && this.loaded.get(entry.name);
      return entry && (!known || missingFences(known, code).length > 0) ? [this.add(entry, code)] : [];
    });
    return pending.length > 0 ? Promise.all(pending) : undefined;
  }

  /** A tokenizer with the name of a shipped language also answers to that language's other names. */
  private own(name: string): Tokenizer | undefined {
    return this.given.get(name.toLowerCase()) ?? this.given.get(byName(name)?.name ?? name);
  }

  private async add({ name, load }: LanguageEntry, code: string): Promise<void> {
    const tokenizer = await withFences(await load(), code);
    // Other fences may have added languages in the meantime.
    this.loaded.set(name, withAdded(this.loaded.get(name) ?? tokenizer, tokenizer.languages));
  }
}

/** A TextMate grammar without a name goes by its scope, such as `source.toy`. */
function namesOf(tokenizer: Tokenizer): readonly string[] {
  const { name } = tokenizer;
  if (tokenizer instanceof TableTokenizer) return [name, ...tokenizer.head.aliases];
  return [name, name.replace(/^(?:source|text)\./, "")];
}
