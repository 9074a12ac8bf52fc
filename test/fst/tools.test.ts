import { expect, test } from "vitest";
import * as fst from "../../src/fst/index.js";
import { compile } from "../../src/index.js";
import { tokenizer as json } from "../../src/languages/generated/json.js";
import { describeWith, stringsOf, workshop } from "./support.js";

const { run, write, read, foma } = workshop();
const texts = stringsOf(["a", "b", "c", " ", "é", "😀"], 3);

/** A lookup tool's answers, as sorted lines of input and output. */
function pairs(printed: string) {
  const rows = printed.split("\n").map((line) => line.split("\t"));
  const found = rows.filter((row) => row.length > 1 && !row[1].endsWith("+?"));
  return [...new Set(found.map(([text, output]) => `${text}\t${output.replaceAll("@_UNKNOWN_SYMBOL_@", "?")}`))].sort();
}
const ours = (net: fst.Net, inputs: string[], inverse = false) =>
  inputs.flatMap((text) => net.lookup(text, { inverse, limit: 1e4 }).map(({ output }) => `${text}\t${output}`)).sort();
const byFoma = (file: string, inputs: string[], inverse = false) =>
  pairs(run("flookup", inverse ? [file] : ["-i", file], `${inputs.join("\n")}\n`));

function throughFoma(net: fst.Net, inputs: string[]) {
  write("ours.att", fst.writeAtt(net, { dialect: "foma" }));
  foma("read att ours.att", "save stack back.fst");
  return byFoma("back.fst", inputs);
}

function throughHfst(net: fst.Net, inputs: string[]) {
  write("ours.att", fst.writeAtt(net));
  run("hfst-txt2fst", ["ours.att", "-o", "ours.hfst"]);
  run("hfst-fst2fst", ["-w", "ours.hfst", "-o", "ours.hfstol"]);
  return pairs(run("hfst-lookup", ["-q", "ours.hfstol"], `${inputs.join("\n")}\n`));
}

describeWith(["foma", "hfst-txt2fst"], "foma and HFST", () => {
  test.each(["?", "? ?", "[e:x | ? ?]", '["e\u0301":x | "ab":y | e]+', '["ab":y | \\e]+', 'e "\u0301" | a'])(
    "combining marks are read as each tool reads them by %s",
    async (regex) => {
      foma(`regex ${regex};`, "save stack net.fst");
      const net = await fst.readFoma(read("net.fst"));
      const inputs = stringsOf(["e", "a", "ab", "\u0301", "\u20d0", "\u0483"], 3);
      expect(ours(net, inputs)).toEqual(byFoma("net.fst", inputs));
      const [att] = fst.readAtt(fst.writeAtt(net));
      expect(inputs.map((text) => att.lookup(text, { joinMarks: true }))).toEqual(
        inputs.map((text) => net.lookup(text)),
      );
    },
  );

  test("AT&T text keeps a mark apart, as HFST does", () => {
    const [net] = fst.readAtt("0\t1\te\te\n1\t2\t\u0301\tx\n2\n");
    expect([ours(net, ["e\u0301"]), throughHfst(net, ["e\u0301"])]).toEqual([["e\u0301\tex"], ["e\u0301\tex"]]);
  });

  test("a symbol is a flag if foma takes it for one", () => {
    const tails = ["F", "F.a", "F.a.b", "F.", ".a", "F@.a", "F.a@b", "@", "F.@", "F@G"];
    const symbols = [..."PNUERDC"].flatMap((operator) => tails.map((tail) => `@${operator}.${tail}@`));
    const arcs = symbols.map((symbol, i) => `0\t${i + 2}\t${symbol}\t${symbol}\n${i + 2}\t1\t<${i}>\t<${i}>\n`);
    const [net] = fst.readAtt(`${arcs.join("")}1\n`);
    const inputs = symbols.map((_, i) => `<${i}>`);
    expect(ours(net, inputs)).toEqual(throughFoma(net, inputs));
  });

  test.each([
    "a b* | c:a 0:b",
    '[a | " " | é | 😀]+',
    "\\a \\[b | c]",
    "a -> b || c _",
    "?:a b | c:0 ?",
    '[a | b] "+N":0 (c:"+Pl")',
    '["@P.F.x@" a | "@P.F.y@" b | "@N.F.x@" " " | c] ["@R.F.x@" a | "@D.F.x@" b | "@U.F.y@" c | "@C.F@" "@D.F@" é | "@R.F@" 😀]',
  ])("agree with us on %s", async (regex) => {
    foma(`regex ${regex};`, "save stack net.fst", "write att net.att");
    const net = await fst.readFoma(read("net.fst"));
    const inputs = [...texts, "a+N", "b+Nc"];
    const expected = byFoma("net.fst", inputs);
    expect(expected).not.toEqual([]);
    expect(ours(net, inputs)).toEqual(expected);
    expect(ours(net, inputs, true)).toEqual(byFoma("net.fst", inputs, true));
    expect(throughFoma(net, inputs)).toEqual(expected);
    expect(throughHfst(net, texts)).toEqual(byFoma("net.fst", texts));
    expect(ours(fst.readAtt(run("hfst-fst2txt", ["ours.hfst"]))[0], inputs)).toEqual(expected);

    write("ours.fst", await fst.writeFoma(net));
    expect(byFoma("ours.fst", inputs)).toEqual(expected);
    foma("read att net.att", "save stack back.fst");
    expect(ours(fst.readAtt(read("net.att"))[0], inputs)).toEqual(byFoma("back.fst", inputs));
  });

  test.each([/[^a]+/u, /a[^ b\n]*c?/u, /[^é😀]b|a+?/u, /.\s/u, /\b[a-c]+$/u])(
    "accept what a mode of %s does",
    (match) => {
      const sticky = new RegExp(match.source, "uy");
      const whole = texts.filter((text) => ((sticky.lastIndex = 0), sticky.exec(text)?.[0] === text));
      const expected = whole.map((text) => `${text}\t${text}`).sort();
      const net = fst.modeToNet(compile({ rules: [{ match }] }));
      expect(ours(net, texts)).toEqual(expected);
      expect(throughFoma(net, texts)).toEqual(expected);
      expect(throughHfst(net, texts)).toEqual(expected);
    },
  );

  test("accept the tokens of a shipped language", () => {
    const net = fst.modeToNet(json);
    const inputs = ["true", "tru e", "-1.5e3", "{", "{}", "  ", "// é"];
    expect(ours(net, inputs)).toContain("-1.5e3\t-1.5e3");
    expect(throughFoma(net, inputs)).toEqual(ours(net, inputs));
    expect(throughHfst(net, inputs)).toEqual(ours(net, inputs));
  });

  test("foma computes with a saved net of ours, tabs and line feeds included", async () => {
    write("ours.fst", await fst.writeFoma(fst.modeToNet(compile({ rules: [{ match: /[^\t\nzé]+/ }] }))));
    foma("load stack ours.fst", "define Ours;", "regex Ours & [? (a|z)];", "save stack back.fst");
    const net = await fst.readFoma(read("back.fst"));
    const accepted = ["\t", "\n", "é", "x", "xa", "xz", "xx"].filter((text) => net.lookup(text).length > 0);
    expect(accepted).toEqual(["x", "xa"]);
  });

  test("we read raw tabs and line ends in foma's text", () => {
    foma('regex "\\u0009":a | b:"\\u0009" | "\\u000A" | "\\u000D" | "\\u0009" c;', "write att net.att");
    const expected = ["\t\ta", "\tc\t\tc", "\n\t\n", "\r\t\r", "b\t\t"];
    const inputs = ["\t", "b", "\n", "\r", "\tc", "c"];
    expect(ours(fst.readAtt(read("net.att"))[0], inputs)).toEqual(expected);
    const windows = read("net.att").toString().replaceAll("\n", "\r\n");
    expect(ours(fst.readAtt(windows)[0], inputs)).toEqual(expected);
  });

  test("weights and several nets go to HFST and back", () => {
    run("hfst-regexp2fst", ["-S", "-o", "two.hfst"], "a:b::2 | a:c::0.5 | a:d::-1;\n[x %  y]::3;\n");
    write("two.att", fst.writeAtt(fst.readAtt(run("hfst-fst2txt", ["two.hfst"]))));
    run("hfst-txt2fst", ["two.att", "-o", "back.hfst"]);
    const [first, second] = fst.readAtt(run("hfst-fst2txt", ["back.hfst"]));
    expect(first.lookup("a").map(({ output, weight }) => output + weight)).toEqual(["d-1", "c0.5", "b2"]);
    expect(second.lookup("x y")).toEqual([{ output: "x y", weight: 3 }]);
    expect(throughFoma(second, ["x y", "x"])).toEqual(["x y\tx y"]);
  });

  test("several saved nets keep their names, and an empty one accepts nothing", async () => {
    foma("define One a;", "define None ~[?*];", "save defined all.fst");
    const nets = await fst.readFomaStack(read("all.fst"));
    expect(nets.map((net) => [net.name, net.lookup("a").length]).sort()).toEqual([
      ["None", 0],
      ["One", 1],
    ]);
    await expect(fst.readFoma(read("all.fst"))).rejects.toThrow(/^line \d+: a second net.*readFomaStack/);
    write("ours.fst", await fst.writeFoma(nets));
    foma("load defined ours.fst", "regex One b | None;", "save stack back.fst");
    expect(byFoma("back.fst", texts)).toEqual(["ab\tab"]);
  });

  test("a lexc lexicon drives highlighting", async () => {
    const lexicon = ["Multichar_Symbols +Pl", "LEXICON Root", "cat N;", "dog N;", "LEXICON N", "#;", "+Pl:s #;"];
    write("nouns.lexc", `${lexicon.join("\n")}\n`);
    foma("read lexc nouns.lexc", "save stack nouns.fst");
    const nouns = await fst.readFoma(read("nouns.fst"));
    const tokenizer = compile({
      rules: [
        { match: nouns.toPattern({ side: "output" }), role: "typeName" },
        { match: /\w+/, role: "name" },
      ],
    });
    const roles = [...tokenizer.tokenize("cats dog doge").tokens()].map(({ role }) => role);
    expect(roles).toEqual(["typeName", "none", "typeName", "none", "name"]);
    expect(() => nouns.toPattern()).toThrow(/turns "\+Pl" into "s".*Choose a side/);
  });

  test.each(["\\a+ b", "~$[a b] & ?^<3", '["@P.F.x@" a | b] ["@R.F.x@" c | "ab"]', "[a | 😀]* (é)"])(
    "%s as a pattern matches what foma accepts",
    async (regex) => {
      foma(`regex ${regex};`, "save stack net.fst");
      const match = JSON.parse(JSON.stringify((await fst.readFoma(read("net.fst"))).toPattern()));
      const tokenizer = compile({ rules: [{ match, role: "name" }] });
      const whole = texts.filter((text) => {
        const { role, to } = tokenizer.tokenize(text).tokenAt(0)!;
        return role === "name" && to === text.length;
      });
      expect(whole.map((text) => `${text}\t${text}`).sort()).toEqual(byFoma("net.fst", texts));
    },
  );

  test("a tokenizer written in foma runs", async () => {
    const rules = 'regex [[" ":0]* [[\\[" " | "."]]+ | {Dr.} | "." 0:"@_TOKEN_BOUND_@"] 0:"@_TOKEN_BOUND_@"]*;';
    foma(rules, "save stack tokens.fst");
    const net = await fst.readFoma(read("tokens.fst"));
    expect(net.sentences(" Dr. Wé  ran. So")).toEqual([["Dr.", "Wé", "ran", "."], ["So"]]);
  });
});

describeWith(["dot"], "Graphviz", () => {
  /** The lines of text that dot draws. */
  const drawn = (graph: string): string[] => {
    const { objects, edges = [], _ldraw_ } = JSON.parse(run("dot", ["-Tjson"], graph));
    const operations = [{ _ldraw_ }, ...objects, ...edges].flatMap((item) => item._ldraw_ ?? []);
    return operations.filter(({ op }) => op === "T").map(({ text }) => text);
  };
  const awkward = ['"]; x [URL="y', "\\N\\", "<b>&amp;</b>", "__proto__", "{a|b}"];

  test("shows roles, contexts, lookbehinds and lookaheads", () => {
    const tokenizer = compile({
      rules: [
        { match: /a(?= *\()/, role: "call" },
        { match: /^#/m, role: "meta", push: "main" },
        { match: /x(?!y)/, role: "lone" },
        { match: "}", role: "brace", inside: "main", pop: true },
        { match: ["r", { capture: /#+/ }], push: "main" },
      ],
    });
    const lines = [
      "call",
      "lookahead",
      "holds",
      "meta, push main",
      "inside main",
      "brace, pop",
      "before [^y] or the end",
    ];
    expect(drawn(fst.modeToDot(tokenizer))).toEqual(expect.arrayContaining([...lines, "try lists of parts"]));
    expect(drawn(fst.modeToDot(tokenizer))).toContain("after [\\n\\r\\u{2028}\\u{2029}] or the start");
    expect(drawn(fst.modeToDot(json))).toContain("json, mode main");
  });

  test.each(awkward)("%s stays text", (text) => {
    const tokenizer = compile({ name: text, rules: [{ match: text, role: text }] });
    expect(drawn(fst.modeToDot(tokenizer))).toEqual(expect.arrayContaining([`${text}, mode main`, text]));
    expect(drawn(fst.dictionaryToDot([[text, text]]))).toEqual([text, ...text.replaceAll(" ", "␣")]);
  });

  test("a dictionary shares prefixes, and takes any key and value", () => {
    const cyclic: unknown[] = [];
    cyclic.push(cyclic);
    const entries = new Map<string, unknown>(
      Object.entries({ ab: 1n, ac: cyclic, "\0\ud800": { a: 1 }, "": "x".repeat(1e5) }),
    );
    const lines = ["1", "(object)", '{"a":1}', `${"x".repeat(200)}…`, "a", "b", "c", "\\u{0}", "\\u{d800}"];
    expect(drawn(fst.dictionaryToDot(entries)).sort()).toEqual(lines.sort());
  });
});
