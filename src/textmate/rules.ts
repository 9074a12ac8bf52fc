// Links the rules of a set of grammars. Patterns are not read here, but when a text first needs them.
import { GrammarError, quote } from "../grammar/error.js";
import { isObject } from "../grammar/expect.js";
import type { TextMateGrammar, TextMateRule } from "./grammar.js";
import { parseSelectors, type Selector } from "./selector.js";

/** Rules within rules, includes followed. */
const MAX_DEPTH = 1500;

/** A name, which may have several scopes in it and refer to groups as `$1`. */
export interface Name {
  readonly text: string;
  readonly refers: boolean;
  /** The scopes that it was last added to, and what that gave. */
  within?: unknown;
  scopes?: unknown;
}

export interface Capture {
  readonly name: Name | undefined;
  readonly contentName: Name | undefined;
  /** The rule that reads the captured text again. */
  readonly rule: Rule | undefined;
}

export type Captures = readonly (Capture | undefined)[];

const NO_CAPTURES: Captures = [];

/** Where a rule stands: under a key of its parent's, or at the top of a grammar. */
export interface Path {
  readonly parent: Path | undefined;
  readonly key: string | number;
}

export class Rule {
  type: "match" | "list" | "end" | "while" = "list";
  name: Name | undefined;
  contentName: Name | undefined;
  /** The pattern that starts it, and the one that ends it or keeps it going. */
  opening = "";
  closing = "";
  /** Whether `closing` refers to groups of `opening`. */
  refers = false;
  captures = NO_CAPTURES;
  closingCaptures = NO_CAPTURES;
  endsLast = false;
  readonly children: Rule[] = [];
  /** Whether it has rules within it, and all of those are missing. */
  hollow = false;
  /** What the scanner has made of it. */
  compiled: unknown;

  constructor(
    readonly id: number,
    readonly path: Path,
  ) {}
}

export interface Injection {
  readonly selector: Selector;
  readonly rule: Rule;
}

export function locate(path: Path): { grammar: string; path: string } {
  const keys: string[] = [];
  for (; path.parent; path = path.parent) keys.unshift(typeof path.key === "number" ? `[${path.key}]` : `.${path.key}`);
  return { grammar: String(path.key), path: keys.join("").slice(1) };
}

/** The names that includes can refer to. A rule's own repository hides those around it. */
interface Repository {
  readonly rules: object;
  readonly path: Path;
  readonly outer: Repository | undefined;
  readonly self: TextMateRule;
}

const STRING_KEYS = ["include", "name", "contentName", "match", "begin", "end", "while"] as const;
const at = (parent: Path, key: string | number): Path => ({ parent, key });

function fail(path: Path, problem: string): never {
  throw new GrammarError(locate(path), problem);
}

function nameOf(text: string | undefined): Name | undefined {
  return text
    ? {
        text,
        refers: text.includes("$") && /\$(?:\d|\{\d+:\/(?:down|up)case\})/.test(text),
        within: null,
        scopes: null,
      }
    : undefined;
}

export class Linked {
  readonly rules = new Map<object, Rule>();
  readonly root: Rule;
  /** By priority. */
  readonly injections: Injection[] = [];
  private readonly tops = new Map<string, Repository>();
  private readonly base: Repository;
  private depth = 0;

  /** The last grammar is the root. */
  constructor(grammars: readonly TextMateGrammar[]) {
    for (const { scopeName, patterns, repository } of grammars) {
      const path = { parent: undefined, key: scopeName };
      this.tops.set(scopeName, this.repositoryOf(repository ?? {}, path, undefined, { patterns }));
    }
    const { scopeName, injections } = grammars[grammars.length - 1];
    const base = (this.base = this.tops.get(scopeName)!);
    this.root = this.top(base, base);
    if (!isObject(injections ?? {}))
      fail(at(base.path.parent!, "injections"), "it must be an object with a rule for each selector");
    for (const [selector, rule] of Object.entries(injections ?? {})) {
      this.inject(selector, this.rule(rule, at(at(base.path.parent!, "injections"), selector), base));
    }
    const injected = new Map(grammars.map((grammar) => [grammar.scopeName, grammar]));
    for (let end = 0; end >= 0;) {
      end = scopeName.indexOf(".", end + 1);
      const target = end < 0 ? scopeName : scopeName.slice(0, end);
      for (const { scopeName: name, injectTo, injectionSelector } of injected.values()) {
        const top = this.tops.get(name)!;
        if (injectionSelector && injectTo?.includes(target)) this.inject(injectionSelector, this.top(top, top));
      }
    }
    this.injections.sort((a, b) => a.selector.priority - b.selector.priority);
  }

  private inject(selectors: string, rule: Rule): void {
    for (const selector of parseSelectors(selectors)) this.injections.push({ selector, rule });
  }

  private repositoryOf(rules: unknown, owner: Path, outer: Repository | undefined, self: TextMateRule): Repository {
    const path = at(owner, "repository");
    if (typeof rules !== "object") fail(path, "it must be an object with a rule for each name");
    return { rules: rules!, path, outer, self };
  }

  private top(grammar: Repository, repository: Repository): Rule {
    return this.rule(grammar.self, grammar.path.parent!, repository);
  }

  private rule(source: unknown, path: Path, repository: Repository): Rule {
    if (typeof source !== "object" || source === null) return fail(path, "a rule must be an object");
    let rule = this.rules.get(source);
    if (rule) return rule;
    if (++this.depth > MAX_DEPTH) fail(path, `rules nest more than ${MAX_DEPTH} deep`);
    const given = source as TextMateRule;
    for (const key of STRING_KEYS) {
      if (given[key] && typeof given[key] !== "string") fail(path, `${quote(key)} must be a string`);
    }
    this.rules.set(source, (rule = new Rule(this.rules.size, path)));
    rule.name = nameOf(given.name);
    rule.contentName = nameOf(given.contentName);
    if (given.match) {
      rule.type = "match";
      rule.opening = given.match;
      rule.captures = this.captures(given, "captures", path, repository);
    } else if (given.begin === undefined) {
      const own = given.repository
        ? this.repositoryOf(given.repository, path, repository, repository.self)
        : repository;
      this.fill(rule, given.patterns || (given.include ? [{ include: given.include }] : []), own);
    } else {
      const type = (rule.type = given.while ? "while" : "end");
      rule.opening = given.begin || "";
      rule.closing = given[type] || "";
      rule.refers = /\\\d/.test(rule.closing);
      rule.endsLast = !!given.applyEndPatternLast;
      rule.captures = this.captures(given, given.beginCaptures ? "beginCaptures" : "captures", path, repository);
      rule.closingCaptures = this.captures(
        given,
        given[`${type}Captures`] ? `${type}Captures` : "captures",
        path,
        repository,
      );
      this.fill(rule, given.patterns || [], repository);
    }
    this.depth--;
    return rule;
  }

  private fill(rule: Rule, patterns: readonly TextMateRule[], repository: Repository): void {
    const list = at(rule.path, "patterns");
    if (!Array.isArray(patterns)) fail(list, "it must be a list of rules");
    for (let index = 0; index < patterns.length; index++) {
      const include: unknown = patterns[index]?.include;
      const child =
        include && typeof include === "string"
          ? this.included(include, repository)
          : this.rule(patterns[index], at(list, index), repository);
      if (child && !child.hollow) rule.children.push(child);
    }
    rule.hollow = patterns.length > 0 && rule.children.length === 0;
  }

  private included(reference: string, repository: Repository): Rule | undefined {
    if (reference === "$base") return this.top(this.base, repository);
    if (reference === "$self") return this.rule(repository.self, outermost(repository).path.parent!, repository);
    const hash = reference.indexOf("#");
    const start = hash === 0 ? repository : this.tops.get(hash < 0 ? reference : reference.slice(0, hash));
    if (hash < 0) return start && this.top(start, start);
    const name = reference.slice(hash + 1);
    for (let owner = start; owner; owner = owner.outer) {
      if (!Object.hasOwn(owner.rules, name)) continue;
      const source: unknown = (owner.rules as Record<string, unknown>)[name];
      return source ? this.rule(source, at(owner.path, name), start!) : undefined;
    }
    return undefined;
  }

  private captures(
    owner: TextMateRule,
    key: `${"begin" | "end" | "while"}Captures` | "captures",
    parent: Path,
    repository: Repository,
  ): Captures {
    const given = owner[key] as Record<string, TextMateRule | undefined> | undefined;
    if (!given) return NO_CAPTURES;
    const path = at(parent, key);
    if (typeof given !== "object") fail(path, "it must be an object with a rule for each group's number");
    const captures: (Capture | undefined)[] = [];
    for (const name in given) {
      const number = parseInt(name, 10);
      const capture = given[name];
      if (!(number >= 0 && number < 10_000) || typeof capture !== "object" || !capture) continue;
      if ([capture.name, capture.contentName].some((text) => text && typeof text !== "string"))
        fail(at(path, name), "a name must be a string");
      const rule = capture.patterns ? this.rule(capture, at(path, name), repository) : undefined;
      while (captures.length < number) captures.push(undefined);
      captures[number] = { name: nameOf(capture.name), contentName: nameOf(capture.contentName), rule };
    }
    return captures;
  }
}

function outermost(repository: Repository): Repository {
  return repository.outer ? outermost(repository.outer) : repository;
}
