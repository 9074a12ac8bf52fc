import { NodeProp, NodeSet, NodeType } from "@lezer/common";
import { styleTags, Tag, tags } from "@lezer/highlight";
import { isLiteral } from "../structure/code.js";
import type { KindTable } from "../tree/node.js";
import { byRole, classesByRole } from "../tree/role-options.js";
import { classTag } from "./classes.js";

/** Highlighting tags by role, or by the part of a role before its first dot. */
export type RoleTags = Readonly<Record<string, Tag | readonly Tag[]>>;

/** CSS classes, with the same keys. */
export type RoleClasses = Readonly<Record<string, string>>;

// A kind's code is its node type's id, shifted left, and three flags. Code 0 is a token without a node.
export const ID_SHIFT = 3;
export const STRING = 1;
export const ESCAPE = 2;
export const PIECE = STRING | ESCAPE;
export const BRACKET = 4;

const STRING_ROLE = /^(string|docString|character|attributeValue)(\.|$)/;
const ESCAPE_ROLE = /^escape(\.|$)/;
const BRACKET_ROLE = /^(bracket|paren|brace|squareBracket)(\.|$)/;

/** The type of every inner node. It has a name because the highlighter cannot skip over an anonymous node. */
export const CHUNK = /* @__PURE__ */ NodeType.define({ id: 1, name: "Chunk" });

/**
 * The one child of every bracket token. CodeMirror pairs brackets whose innermost nodes have the same type, so with
 * this it sees that `(]` is a mismatch, while themes can still tell the two apart.
 */
export const MATCHABLE = /* @__PURE__ */ NodeType.define({ id: 2, name: "Bracket" });

/** One node type for each role and list of outer roles, named after the role. Types are added as they are met. */
export class NodeTypes {
  readonly set: NodeSet;
  private readonly types: NodeType[];
  private readonly codes: number[] = [];
  private readonly byRoles = new Map<string, number>();
  private readonly classOf: (role: string) => string | undefined;

  constructor(
    /** Its id is 3. */
    readonly top: NodeType,
    private readonly custom: RoleTags,
    classes: RoleClasses = {},
  ) {
    byRole("tags", custom, "a tag of @lezer/highlight or a list of them", (value) =>
      [value].flat().every((tag) => tag instanceof Tag),
    );
    this.classOf = classesByRole(classes);
    this.set = new NodeSet((this.types = [NodeType.none, CHUNK, MATCHABLE, top]));
    for (const role of ["none", "whitespace"]) {
      if (!Object.hasOwn({ ...custom, ...classes }, role)) this.byRoles.set(JSON.stringify([role]), 0);
    }
  }

  /** The code of each kind. */
  codesFor({ roles, outers }: KindTable): readonly number[] {
    const { codes } = this;
    while (codes.length < roles.length) {
      const all = [...(outers[codes.length] ?? []), roles[codes.length]];
      const key = JSON.stringify(all);
      const code = this.byRoles.get(key) ?? this.define(all);
      this.byRoles.set(key, code);
      codes.push(code);
    }
    return codes;
  }

  private define(roles: readonly string[]): number {
    const name = roles[roles.length - 1];
    const id = this.types.length;
    const flag = STRING_ROLE.test(name)
      ? STRING
      : ESCAPE_ROLE.test(name)
        ? ESCAPE
        : BRACKET_ROLE.test(name)
          ? BRACKET
          : 0;
    const own = [...new Set(roles.flatMap((role) => tagsOf(role, this.custom)))];
    const classes = roles.flatMap((role) => this.classOf(role) ?? []);
    if (classes.length > 0) own.push(classTag(classes.join(" ")));
    // `styleTags` reads names as selectors and a role may be any string, so the rule is made under a fixed name.
    const style = styleTags({ [CHUNK.name + (flag === BRACKET ? "/..." : "")]: own })(CHUNK);
    const props = style ? [style] : [];
    // An escape lies within its string's node, which is the isolate.
    if (flag !== ESCAPE && isLiteral(name)) props.push([NodeProp.isolate, "auto"]);
    this.types.push(NodeType.define({ id, name, props }));
    return (id << ID_SHIFT) | flag;
  }
}

/** An unknown modifier is passed over, so that `keyword.mine` still looks like a keyword. */
function tagsOf(role: string, custom: RoleTags): Tag[] {
  if (Object.hasOwn(custom, role)) return [custom[role]].flat();
  const [base, ...modifiers] = role.split(".");
  let found = [Object.hasOwn(custom, base) ? custom[base] : stock(base)].flat().filter((tag) => tag instanceof Tag);
  for (const modifier of modifiers.map(stock)) {
    if (typeof modifier === "function") found = found.map((tag) => modifier(tag));
  }
  return found;
}

function stock(name: string): Tag | ((tag: Tag) => Tag) | undefined {
  return Object.hasOwn(tags, name) ? tags[name as keyof typeof tags] : undefined;
}
