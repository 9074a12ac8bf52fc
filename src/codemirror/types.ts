import { NodeProp, NodeSet, NodeType } from "@lezer/common";
import { styleTags, Tag, tags } from "@lezer/highlight";
import { isLiteral } from "../structure/code.js";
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

/** One node type for each role, named after it. Types are added as the tokenizer meets new roles. */
export class NodeTypes {
  readonly set: NodeSet;
  private readonly types: NodeType[];
  private readonly codes: number[] = [];
  private readonly byRole = new Map<string, number>().set("none", 0).set("whitespace", 0);

  constructor(
    /** Its id is 3. */
    readonly top: NodeType,
    private readonly custom: RoleTags,
    private readonly classes: RoleClasses = {},
  ) {
    checkRoles("tags", custom, "a tag of @lezer/highlight or a list of them", (value) =>
      [value].flat().every((tag) => tag instanceof Tag),
    );
    checkRoles("classes", classes, "a string of CSS classes", (value) => typeof value === "string");
    this.set = new NodeSet((this.types = [NodeType.none, CHUNK, MATCHABLE, top]));
    for (const role of Object.keys({ ...custom, ...classes })) this.byRole.delete(role);
  }

  /** The code of each kind. */
  codesFor(roles: readonly string[]): readonly number[] {
    const { codes } = this;
    while (codes.length < roles.length) {
      const role = roles[codes.length];
      codes.push(this.byRole.get(role) ?? this.define(role));
    }
    return codes;
  }

  private define(name: string): number {
    const id = this.types.length;
    const flag = STRING_ROLE.test(name)
      ? STRING
      : ESCAPE_ROLE.test(name)
        ? ESCAPE
        : BRACKET_ROLE.test(name)
          ? BRACKET
          : 0;
    const key = [name, name.split(".")[0]].find((role) => Object.hasOwn(this.classes, role));
    const own = [...tagsOf(name, this.custom), ...(key === undefined ? [] : [classTag(this.classes[key])])];
    // `styleTags` reads names as selectors and a role may be any string, so the rule is made under a fixed name.
    const style = styleTags({ [CHUNK.name + (flag === BRACKET ? "/..." : "")]: own })(CHUNK);
    const props = style ? [style] : [];
    // An escape lies within its string's node, which is the isolate.
    if (flag !== ESCAPE && isLiteral(name)) props.push([NodeProp.isolate, "auto"]);
    this.types.push(NodeType.define({ id, name, props }));
    const code = (id << ID_SHIFT) | flag;
    this.byRole.set(name, code);
    return code;
  }
}

function checkRoles(option: string, byRole: object, wanted: string, fits: (value: unknown) => boolean): void {
  if (typeof byRole !== "object" || Array.isArray(byRole)) {
    throw new TypeError(`relex: the option ${option} must be an object whose keys are roles`);
  }
  for (const [role, value] of Object.entries(byRole)) {
    if (!fits(value)) throw new TypeError(`relex: ${option}[${JSON.stringify(role)}] must be ${wanted}`);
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
