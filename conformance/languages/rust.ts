import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { debianFiles, read } from "../files.js";
import { oracleFile, run, spansFrom } from "../program.js";
import type { Subject } from "../types.js";

/** Builds the compiler's own lexer from its source, with the `rustc` on the path. */
function build(folder: string): string[] {
  const rustc = (...args: string[]) => run(folder, "rustc", "--edition=2021", "--cap-lints=allow", "-L.", ...args);
  const library = (name: string, ...args: string[]) => rustc("--crate-type=lib", `--crate-name=${name}`, ...args);
  // The lexer asks about emoji only to word an error.
  writeFileSync(join(folder, "emoji.rs"), "pub fn is_emoji(_: char) -> bool { false }");
  library("unic_emoji_char", "emoji.rs");
  library("unicode_xid", ...debianFiles("librust-unicode-xid-dev", /\/src\/lib\.rs$/));
  const lexer = debianFiles("rust-src", /\/compiler\/rustc_lexer\/src\/lib\.rs$/);
  library("rustc_lexer", "--extern=unicode_xid", "--extern=unic_emoji_char", ...lexer);
  rustc("--extern=rustc_lexer", oracleFile("spans.rs"));
  return ["./spans"];
}

const FOLDERS = /\/(?:compiler\/rustc_(?:lexer|parse|builtin_macros)|library\/core\/src\/(?:char|fmt|str))\/.*\.rs$/;

export const subject: Subject = {
  oracle: "rustc_lexer",
  source: "rustc and its core library",
  debian: { files: ["rust-src"], oracle: ["librust-unicode-xid-dev"] },
  samples: () => read(debianFiles("rust-src", FOLDERS)),
  spans: (samples) => spansFrom(samples, build),
  conventions:
    "The lexer knows no keywords, so its names are looked up in the Reference's list. Weak ones are not judged.",
  limits: [
    "Types and constants are known by their capitals, and the `<` and `>` of generics are operators.",
    "`gen` is a name, as in the editions before 2024.",
    "A carriage return ends a line comment even with no line feed after it.",
  ],
  delimiters: [
    ..."\"'\\#{}()!. \n",
    "//",
    "/*",
    "*/",
    "/**",
    'r"',
    'r#"',
    '"#',
    'br##"',
    '"##',
    "'a",
    "b'",
    "fn f(",
    "struct S",
    "|a",
    "use ",
    "let ",
  ],
};
