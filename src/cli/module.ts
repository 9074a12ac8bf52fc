// The module that `relex compile` writes. It holds the saved form, which every later release reads, of each language
// that is not shipped, and imports those that are.
import { compile } from "../index.js";
import { shippedLanguage } from "../languages/registry.js";
import type { Tokenizer } from "../retokenize/tokenizer.js";
import { ownTokenizer, type TableTokenizer } from "../scan/tokenizer.js";

/** A name proves nothing, since a grammar that is derived from a shipped one may keep it. */
function sameTables(a: TableTokenizer, b: TableTokenizer): boolean {
  return a.tables === b.tables || JSON.stringify(a.pack()) === JSON.stringify(b.pack());
}

function sameAll(a: readonly (TableTokenizer | undefined)[], b: readonly (TableTokenizer | undefined)[]): boolean {
  const same = (x?: TableTokenizer, y?: TableTokenizer): boolean =>
    x === y || (!!x && !!y && sameTables(x, y) && sameAll([x.host, ...x.languages], [y.host, ...y.languages]));
  return a.length === b.length && a.every((tokenizer, index) => same(tokenizer, b[index]));
}

export async function moduleOf(root: Tokenizer): Promise<string> {
  const imports = new Set<string>();
  /** The constant for each expression, so that equal languages are written once. */
  const constants = new Map<string, string>();
  const written = new Map<TableTokenizer, string>();
  const noHost = compile({ rules: [] });
  let loads = false;

  /** Something that has the tokenizer's tables, and its name in the module. */
  async function baseOf(tokenizer: TableTokenizer): Promise<[TableTokenizer, string]> {
    const entry = shippedLanguage(tokenizer.name);
    const shipped = entry && ownTokenizer(await entry.load());
    if (shipped && sameTables(shipped, tokenizer)) {
      const name = `shipped_${entry.name.replace(/\W/g, "_")}`;
      imports.add(`import { tokenizer as ${name} } from "relex/languages/${entry.name}";`);
      return [shipped, name];
    }
    const bare = ownTokenizer((tokenizer.host ? tokenizer.withHost(noHost) : tokenizer).withLanguages([]));
    loads = true;
    return [bare, constant(`unpack("${Buffer.from(bare.save()).toString("base64")}")`)];
  }

  function constant(expression: string): string {
    if (!constants.has(expression)) constants.set(expression, `language${constants.size}`);
    return constants.get(expression)!;
  }

  async function nameOf(tokenizer: TableTokenizer): Promise<string> {
    if (written.has(tokenizer)) return written.get(tokenizer)!;
    const [base, name] = await baseOf(tokenizer);
    let calls = "";
    if (!sameAll(tokenizer.languages, base.languages)) {
      const names: string[] = [];
      for (const language of tokenizer.languages) names.push(await nameOf(language));
      calls += `.withLanguages([${names.join(", ")}])`;
    }
    if (tokenizer.host && !sameAll([tokenizer.host], [base.host]))
      calls += `.withHost(${await nameOf(tokenizer.host)})`;
    written.set(tokenizer, calls ? constant(name + calls) : name);
    return written.get(tokenizer)!;
  }

  const name = await nameOf(ownTokenizer(root));
  // The default value types the parameter in a way that is both JavaScript and TypeScript.
  const unpack = 'const unpack = (saved = "") => load(Uint8Array.from(atob(saved), (byte) => byte.charCodeAt(0)));';
  return [
    "// Made by `relex compile`. Edit the grammar, not this file.",
    ...(loads ? ['import { load } from "relex";', ...imports, "", unpack] : imports),
    ...Array.from(constants, ([expression, constant]) => `const ${constant} = ${expression};`),
    "",
    `export const tokenizer = ${name};`,
    "",
  ].join("\n");
}
