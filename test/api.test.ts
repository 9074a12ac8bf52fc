// Everything listed here is a promise to users. A name may be added, but never removed or changed in meaning.
import { readdirSync, readFileSync } from "node:fs";
import ts from "typescript";
import { expect, test } from "vitest";

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
const sourceOf = (target) => target.replace("./dist/", "src/").replace(/\.js$/, ".ts").replace("*", "json");
const entries = Object.entries(exports).filter(([, target]) => target.endsWith(".js"));

const config = ts.parseJsonConfigFileContent(JSON.parse(readFileSync("tsconfig.json", "utf8")), ts.sys, ".");
const program = ts.createProgram(
  entries.map(([, target]) => sourceOf(target)),
  config.options,
);
const checker = program.getTypeChecker();

const isPublic = (member) =>
  !member.name.startsWith("__#") &&
  member.declarations?.some(
    (node) =>
      !node.getSourceFile().fileName.includes("node_modules") &&
      !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier) &&
      !/@internal/.test(node.getSourceFile().text.slice(node.getFullStart(), node.getStart())),
  );

/** A function with its parameters, or a class or type with its members. */
function describe(exported) {
  const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
  if (symbol.flags & ts.SymbolFlags.Function) {
    const [signature] = checker.getTypeOfSymbol(symbol).getCallSignatures();
    return `${exported.name}(${signature.parameters.map(({ name }) => name.replace(/^__\d$/, "{…}")).join(", ")})`;
  }
  if (!(symbol.flags & ts.SymbolFlags.Type)) return exported.name;
  const statics = symbol.flags & ts.SymbolFlags.Class ? checker.getTypeOfSymbol(symbol).getProperties() : [];
  const members = [...statics, ...checker.getDeclaredTypeOfSymbol(symbol).getProperties()].filter(isPublic);
  return `${exported.name} { ${members
    .map(({ name }) => name.replace(/^__@(\w+)@\d+$/, "[$1]"))
    .sort()
    .join(", ")} }`;
}

test("the public API is the one on record", async () => {
  const sections = entries.map(([entry, target]) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(sourceOf(target)));
    return [`relex${entry.slice(1)}`, ...checker.getExportsOfModule(module).map(describe).sort()].join("\n  ");
  });
  const files = Object.keys(exports).filter((entry) => !entries.some(([code]) => code === entry));
  const languages = readdirSync("src/languages/generated").flatMap((file) => /(.*)\.ts$/.exec(file)?.[1] ?? []);
  const record = [...sections, `files: ${files.join(" ")}`, `languages: ${languages.join(" ")}`].join("\n\n");
  await expect(`${record}\n`).toMatchFileSnapshot("api.txt");
});
