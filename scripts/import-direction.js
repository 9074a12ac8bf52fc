import { isBuiltin } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";

const src = fileURLToPath(new URL("../src", import.meta.url));

/** The layer of a file: its folder in src/, "." for the package's main entry, undefined outside src/. */
function layerOf(file) {
  const [first, ...rest] = path.relative(src, file).split(path.sep);
  if (first === "..") return undefined;
  return rest.length > 0 ? first : ".";
}

/**
 * An ESLint rule that keeps imports between the folders of src/ running one way. Its option maps each folder to
 * `{ uses, types, node }`: the folders it may import, those it may import types from, and whether it may use Node.
 * Paths are resolved, so the depth of a file and the spelling of a path make no difference.
 */
export const importDirection = {
  meta: { type: "problem", schema: [{ type: "object" }] },
  create(context) {
    const layer = layerOf(context.filename);
    const allowed = context.options[0][layer];
    if (!allowed) {
      return {
        Program: (node) => context.report({ node, message: `Add src/${layer} to the layers of the lint config.` }),
      };
    }
    const { uses = [], types = [], node: mayUseNode = false } = allowed;

    function faultOf(specifier, typesOnly) {
      if (specifier.startsWith("node:") || isBuiltin(specifier)) {
        return mayUseNode ? undefined : `src/${layer} runs in browsers and may not import ${specifier}.`;
      }
      if (/^relex(\/|$)/.test(specifier)) return "Import the package's own files by relative path.";
      if (!specifier.startsWith(".")) return undefined;
      const target = layerOf(path.resolve(path.dirname(context.filename), specifier));
      if (target === undefined) return "src/ may not import files outside it.";
      if (target === layer || uses.includes(target)) return undefined;
      if (!types.includes(target)) return `src/${layer} may not import from src/${target}.`;
      return typesOnly ? undefined : `src/${layer} may only use \`import type\` on src/${target}.`;
    }

    function check(node) {
      const specifier = node.source?.value ?? node.source?.quasis?.[0].value.cooked;
      if (typeof specifier !== "string") return;
      const typesOnly = node.type === "TSImportType" || (node.importKind ?? node.exportKind) === "type";
      const message = faultOf(specifier, typesOnly);
      if (message) context.report({ node: node.source, message });
    }

    return { "ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration, TSImportType": check };
  },
};
