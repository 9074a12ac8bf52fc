import type { Alphabet } from "../automata/alphabet.js";
import type { Nfa } from "../automata/nfa.js";
import { GrammarError, type Location, quote, suggest } from "../grammar/error.js";
import type { Action } from "../grammar/types.js";
import { MAX_SLOTS, type Program, type Starts } from "../tables/format.js";
import type { GroupNumbers } from "./regex.js";

/** Gives a rule's groups their roles, as its patterns are read. */
export class GroupRoles {
  /** Of the groups that have one. */
  readonly roles: string[] = [];
  private readonly names: (string | null)[] = [];

  constructor(private readonly given: NonNullable<Action["groups"]>) {}

  readonly numberOf: GroupNumbers = (name) => {
    const index = this.names.push(name) - 1;
    const key = Array.isArray(this.given) ? String(index) : name;
    const role = key !== null && Object.hasOwn(this.given, key) && (this.given as Record<string, string | null>)[key];
    return role ? this.roles.push(role) - 1 : undefined;
  };

  /** Throws unless the roles and the groups that were met fit each other. */
  check(location: Location): void {
    const { given, names } = this;
    if (Array.isArray(given) && given.length !== names.length) {
      const problem = `"groups" lists ${given.length}, but the pattern has ${names.length} capturing groups`;
      throw new GrammarError(location, problem, "List null for a group without a role, or write it as (?:…).");
    }
    const missing = Array.isArray(given) ? undefined : Object.keys(given).find((name) => !names.includes(name));
    if (missing !== undefined) {
      const known = names.filter((name) => name !== null);
      throw new GrammarError(location, `there is no group ${quote(missing)}`, suggest(missing, known, "named groups"));
    }
    if (this.roles.length > MAX_SLOTS) throw new GrammarError(location, `at most ${MAX_SLOTS} groups can have a role`);
  }
}

export const hasGroups = ({ nodes }: Nfa): boolean => nodes.some(({ type }) => type === "mark");

/** `startsOf` gives the DFA of a lookaround. */
export function programOf({ nodes, start }: Nfa, alphabet: Alphabet, startsOf: (body: Nfa) => Starts): Program {
  return {
    start,
    nodes: nodes.map((node) => {
      if (node.type === "accept") return { type: node.type, next: [] };
      if (node.type === "split") return { type: node.type, next: node.targets };
      const next = [node.next];
      if ("set" in node) return { type: node.type, next, classes: alphabet.membersOf(node.set).has.join("") };
      if (node.type !== "lookahead") return { ...node, next };
      const { back } = node.body;
      return {
        type: node.negate ? "fails" : "holds",
        next,
        probe: { starts: startsOf(node.body), ...(back && { back }) },
      };
    }),
  };
}
