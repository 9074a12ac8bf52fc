import { stringifyGrammar, type Grammar } from "relex";

/** A shipped grammar as JSON with one rule a line. The languages that it embeds, and its host, are given by name. */
export function formatGrammar({ languages, host, ...own }: Grammar): string {
  const { name, aliases, rules, modes, ...rest } = JSON.parse(stringifyGrammar(own)) as Grammar;
  const ordered = {
    name,
    aliases,
    languages: languages?.map((language) => language.name),
    host: host?.name,
    rules,
    modes,
    ...rest,
  };
  return `${layOut(ordered, "")}\n`;
}

function layOut(value: unknown, indent: string): string {
  const inner = `${indent}  `;
  const lines = (items: string[]): string => `\n${items.map((item) => inner + item).join(",\n")}\n${indent}`;
  if (typeof value !== "object" || value === null) return oneLine(value);
  if (!Array.isArray(value)) return `{${lines(members(value, (member) => layOut(member, inner)))}}`;
  return value.some((item) => typeof item === "object") ? `[${lines(value.map(oneLine))}]` : oneLine(value);
}

function oneLine(value: unknown): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  return Array.isArray(value) ? `[${value.map(oneLine).join(", ")}]` : `{ ${members(value, oneLine).join(", ")} }`;
}

function members(object: object, write: (value: unknown) => string): string[] {
  return Object.entries(object)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${JSON.stringify(key)}: ${write(value)}`);
}
