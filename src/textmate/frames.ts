import { mix, mixText } from "../tree/hash.js";
import type { Rule } from "./rules.js";
import { sameScopes, type Scope } from "./scopes.js";

/** An open rule. The innermost is the state between lines. */
export class Frame {
  readonly depth: number;
  /** The innermost rule with `while`, this one included. */
  readonly kept: Frame | null;
  private hashed = -1;
  /** What the scanner has made of its rule for these scopes, and when. */
  list: unknown = undefined;
  listIn = -1;

  constructor(
    readonly parent: Frame | null,
    readonly rule: Rule,
    /** The scopes of its opening and closing text, and those of the text between. */
    readonly scopes: Scope,
    readonly content: Scope,
    /** Its closing pattern, with the texts of the opening's groups put in. */
    readonly closing: string,
    /** Whether its opening took the line feed, so that `\G` holds at the start of later lines. */
    readonly tookBreak: boolean,
    /** The line in which it was opened, where the search then stood, and the anchor that a pop restores in that line. */
    readonly line: number,
    readonly entered: number,
    readonly anchor: number,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
    this.kept = rule.type === "while" ? this : parent && parent.kept;
  }

  withContent(content: Scope, closing = this.closing): Frame {
    if (content === this.content && closing === this.closing) return this;
    return new Frame(
      this.parent,
      this.rule,
      this.scopes,
      content,
      closing,
      this.tookBreak,
      this.line,
      this.entered,
      this.anchor,
    );
  }

  private get hash(): number {
    if (this.hashed < 0)
      this.hashed = mixText(
        mix(mix(this.parent?.hash ?? 0, this.rule.id), this.content.hash),
        this.rule.refers ? this.closing : "",
      );
    return this.hashed;
  }

  static same(a: Frame | null, b: Frame | null): boolean {
    for (; a !== b; a = a.parent, b = b.parent) {
      if (!a || !b || a.hash !== b.hash || a.rule !== b.rule || a.closing !== b.closing || a.tookBreak !== b.tookBreak)
        return false;
      if (!sameScopes(a.scopes, b.scopes) || !sameScopes(a.content, b.content)) return false;
    }
    return true;
  }
}
