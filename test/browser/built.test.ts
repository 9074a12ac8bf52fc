import { format } from "prettier";
import { describe, expect, test } from "vitest";
import { registry } from "../../src/languages/registry.js";
import { describeInChromium } from "./chromium.js";
import { patiently, serveBuild, usePlayground } from "./playground.js";

describeInChromium("the built playground", () => {
  const app = usePlayground(serveBuild);
  const press = async (...keys: string[]) => {
    for (const key of keys) await app.page.keyboard.press(key);
  };
  const shows = (selector: string) => expect.poll(() => app.text(selector), patiently);
  const pieces = (from?: number, to?: number) => expect.poll(() => app.pieces(from, to), patiently);

  test("its content security policy forbids eval", async () => {
    const policy = await app.page.getAttribute('meta[http-equiv="Content-Security-Policy"]', "content");
    expect(policy).toMatch(/^default-src 'self';/);
    expect(policy).not.toMatch(/script-src|unsafe-eval/);
    // The debugger's own scripts are exempt, but a timer's string is not.
    await app.page.evaluate(() => setTimeout("document.title = 'ran'"));
    await expect.poll(() => app.errors.join(), patiently).toContain("unsafe-eval");
    expect(await app.page.title()).toBe("relex playground");
    app.errors.length = 0;
  });

  describe("editing", () => {
    test("a function typed at the end of the large file comes out as Prettier lays it out", async () => {
      const lines = [
        "function describe(kind, names) {",
        "const label = `${kind}: ${names.length}`;",
        "switch (kind) {",
        'case "word":',
        "return /^(a|b)+$/.test(label);",
        "default:",
        "return names",
        ".filter((name) => name.startsWith(label))",
        ".map((name) => name.toUpperCase())",
        '.join(", ");',
      ];
      await press("Control+End", "Enter");
      for (const line of lines) {
        await app.page.keyboard.type(line);
        if (line !== lines.at(-1)) await press("Escape", "Enter");
      }
      const expected = (await format(`${lines.join("\n")}}}`, { parser: "babel" })).trimEnd().split("\n");
      expect((await app.lines()).slice(-expected.length)).toEqual(expected);
      await app.page.click("#rainbow");
      await app.page.locator(".cm-rainbow-3").first().waitFor();
      await app.screenshot("rainbow");
    });

    test("rainbow brackets are right at the end of 10 MB, and the jump key crosses it", async () => {
      await app.pick("language", "json");
      await app.pick("sample", "generated");
      await app.page.click("#rainbow");
      await app.page.focus("#editor .cm-content");
      await press("Control+Home", "Control+Shift+\\");
      const last = (selector) => expect.poll(() => app.page.locator(selector).allTextContents(), patiently);
      await last("#editor .cm-rainbow-0").toEqual(expect.arrayContaining(["]"]));
      await last("#editor .cm-matchingBracket").toContain("]");
      expect(await app.page.locator("#editor .cm-rainbow-1").last().innerText()).toBe("}");
    });

    test("a name becomes a keyword as it is typed, and a name again", async () => {
      await app.open("a.js", "");
      await app.page.keyboard.type("clas");
      await pieces().toEqual(["text clas"]);
      await press("s");
      await pieces().toEqual(["keyword class"]);
      await press("y");
      await pieces().toEqual(["text classy"]);
    });

    test("paste, undo and redo", async () => {
      await app.open("a.js", "/*\nconst\n");
      await press("Shift+End", "ControlOrMeta+x");
      await pieces().toEqual(["keyword const"]);
      await press("ControlOrMeta+End", "ArrowUp", "ControlOrMeta+v");
      await pieces().toEqual(["comment /*", "comment const"]);
      await press("ControlOrMeta+z");
      await pieces().toEqual(["keyword const"]);
      await press("ControlOrMeta+Shift+Z");
      await pieces().toEqual(["comment /*", "comment const"]);
    });

    test("an input method composes at the end of a keyword", async () => {
      await app.open("a.js", 'const"s"');
      await press("F4");
      const session = await app.page.context().newCDPSession(app.page);
      for (const text of ["n", "に", "にほ", "にほん"]) {
        await session.send("Input.imeSetComposition", { text, selectionStart: text.length, selectionEnd: text.length });
        await expect.poll(app.lines, patiently).toEqual([`const${text}"s"`]);
        await shows("#token-range").toMatch(`${5 + text.length}–`);
      }
      await session.send("Input.insertText", { text: "日本" });
      await pieces().toEqual(["text const日本", 'string "s"']);
      await press("Backspace", "Backspace");
      await pieces().toEqual(["keyword const", 'string "s"']);
    });

    test("folding passes over a brace in a string, by keyboard and in the gutter", async () => {
      const lines = ["if (a) {", '  b("}");', "  c();", "}", "d();"];
      await app.open("a.js", lines.join("\n"));
      await press("Control+Shift+BracketLeft");
      await expect.poll(app.lines, patiently).toEqual(["if (a) {…}", "d();"]);
      await app.page.locator('#editor [title="Unfold line"]:visible').click();
      await expect.poll(app.lines, patiently).toEqual(lines);
    });

    test("the end of the file is coloured after a jump to it", async () => {
      await press("ControlOrMeta+End");
      await pieces(-2).toContain("keyword export");
      await app.screenshot("end");
    });

    test("the end of 10 MB is coloured as its start is", async () => {
      await app.pick("sample", "short");
      const expected = await app.pieces(-8);
      await app.pick("sample", "generated");
      await shows("#size").toMatch(/^10,0\d\d,\d{3} characters/);
      await app.page.getByRole("textbox", { name: "Text" }).press("ControlOrMeta+End");
      await shows("#size").toMatch(/tokens$/);
      await pieces(-8).toEqual(expected);
    });
  });

  describe("panels", () => {
    test("a keystroke flashes what was rescanned, and is timed beside Lezer", async () => {
      await app.open("a.js", `abc;\n${"x = 1;\n".repeat(20)}`);
      const flashed = () =>
        app.page.waitForFunction(() => {
          const boxes = [...document.querySelectorAll(".cm-layer .rescanned")];
          return boxes.reduce((sum, box) => sum + box.getBoundingClientRect().height, 0);
        });
      const [word] = await Promise.all([flashed(), press("z")]);
      expect(await word.jsonValue()).toBeLessThan(25);
      await shows("#edit-rescanned").toMatch(/^[4-6] characters$/);
      await shows("#edit-read").toMatch(/^\d characters$/);
      await shows("#relex-time").toMatch(/^[\d.]+ [µm]s$/);
      // Lezer may still have been loading.
      await expect
        .poll(() => press("z").then(() => app.text("#lezer-time")), { ...patiently, interval: 300 })
        .toMatch(/^[\d.]+ [µm]s$/);

      // A flash is drawn a frame after its key, so that of the slash must come and go before the next is measured.
      const faded = () => app.page.locator(".cm-layer .rescanned").first().waitFor({ state: "detached" });
      await faded();
      await Promise.all([flashed(), press("Home", "/")]);
      await faded();
      const [comment] = await Promise.all([flashed(), press("*")]);
      expect(await comment.jsonValue()).toBeGreaterThan(300);
      await shows("#edit-rescanned").toMatch(/^1\d\d characters$/);
    });

    test("the inspector shows the token at the cursor and steps to its neighbours", async () => {
      await app.open("a.html", "<script>let</script>");
      await shows("#token-text").toBe("<");
      await press("Shift+F4", "F4", "F4", "F4");
      await shows("#token-text").toBe("let");
      expect(await app.text("#token-role")).toMatch(/keyword/i);
      expect(await app.text("#token-range")).toBe("8–11");
      expect(await app.text("#token-lookahead")).toMatch(/^\d+ \((\+\d+|end of text)\)$/);
      expect(await app.text("#token-modes")).toBe("script\n› javascript: main");
      await app.page.getByRole("button", { name: "Next token" }).click();
      await shows("#token-text").toBe("</");
      await app.page.getByRole("button", { name: "Previous token" }).click();
      await press("Enter");
      await shows("#token-range").toBe("7–8");
    });

    test("Tab reaches every control, and the theme is remembered", async () => {
      await app.page.focus("#language");
      const reached = [];
      for (let count = 0; count < 9; count++) {
        await press("Tab");
        reached.push(await app.page.evaluate(() => document.activeElement!.ariaLabel ?? document.activeElement!.id));
      }
      expect(reached).toEqual([
        "sample",
        "theme",
        "open",
        "show-grammar",
        "rainbow",
        "dark",
        "Text",
        "Previous token",
        "Next token",
      ]);

      const background = () => app.page.evaluate(() => getComputedStyle(document.body).backgroundColor);
      expect(await background()).toBe("rgb(255, 255, 255)");
      await app.page.press("#dark", "Space");
      await app.page.reload();
      await app.ready();
      expect(await background()).toBe("rgb(23, 26, 33)");
    });
  });

  describe("texts", () => {
    test("every shipped language has a sample in several colours", async () => {
      for (const { name } of [...registry, { name: "prose" }]) {
        await app.pick("language", name);
        await expect.poll(async () => (await app.colours()).length, { ...patiently, message: name }).toBeGreaterThan(3);
        for (const theme of process.env.RELEX_SCREENSHOTS ? ["light", "dark"] : []) {
          await app.screenshot(`${name}-${theme}`);
          await app.page.click("#dark");
        }
      }
    });

    test("a dropped file opens in its language, and its name and text stay text", async () => {
      const name = "<img src=x>.py";
      const dataTransfer = await app.page.evaluateHandle((name) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File(["# <img src=x>"], name));
        return transfer;
      }, name);
      await app.page.dispatchEvent("#editor .cm-content", "drop", { dataTransfer });
      await pieces().toEqual(["comment # <img src=x>"]);
      expect(await app.page.inputValue("#language")).toBe("python");
      expect(await app.text("#sample")).toContain(name);
      expect(await app.text("#token-text")).toContain("<img src=x>");
      expect(await app.page.locator("img[src]").count()).toBe(0);
    });

    test("a file keeps its edits through other languages, other texts and a refused file", async () => {
      await app.open("notes.unknown", " x");
      await shows("#notice").toContain("fits no language");
      await press("#");
      await app.pick("language", "shell");
      await pieces().toEqual(["comment # x"]);
      await app.pick("sample", "short");
      await app.pick("sample", "file-1");
      await app.open("a.png", Buffer.from([137, 80, 0, 0]));
      await shows("#notice").toBe("Cannot open a.png: it is not text");
      await pieces().toEqual(["comment # x"]);
    });
  });

  describe("the grammar pane", () => {
    const number = '{ "match": { "source": "\\\\d+" }, "role": "number" }';
    const status = (state: string) => app.page.locator(`#grammar-status[data-state="${state}"]`).waitFor();
    const marked = async (severity: string) =>
      (await app.page.locator(`#grammar .cm-lintRange-${severity}`).allTextContents()).join("");

    async function openPane(name: string, text: string) {
      await app.open(name, text);
      await app.page.click("#show-grammar");
      await status("shipped");
    }

    async function write(grammar: string, state: string) {
      await app.page.getByRole("textbox", { name: "Grammar" }).press("ControlOrMeta+a");
      await app.page.keyboard.insertText(grammar);
      await status(state);
    }

    test("rules recolour the text, and the last good grammar outlasts errors", async () => {
      await openPane("a.json", "if 12");
      const good = ["keyword if", "constant 12"];
      await write(`{ "rules": [${number}, { "words": ["if"], "role": "keyword" }] }`, "compiled");
      await pieces().toEqual(good);

      const bad = '{ "match": { "source": "(<b>)\\\\1" } }';
      await write(
        `{ "rules": [${number}], "modes": { "m": [{ "match": "x", "rules": [${number}, ${bad}] }] } }`,
        "error",
      );
      expect(await app.text("#grammar-status")).toMatch(/mode "m", rule 1\.2: .*backreference.*\(<b>\)/s);
      expect(await marked("error")).toBe(bad);
      await app.screenshot("grammar-error");

      await write('{ "rules": [\n oops ] }', "error");
      await shows("#grammar-status").toMatch(/^Not JSON, line 2/);
      expect(await marked("error")).toBe("oops");
      await write("null", "error");
      await shows("#grammar-status").toContain("a grammar must be an object");
      expect(await app.pieces()).toEqual(good);

      await app.page.click("#grammar-reset");
      await status("shipped");
      expect(await app.pieces()).not.toContain("keyword if");
    });

    test("warnings show at their rule or mode, and the grammar is used", async () => {
      await openPane("a.json", '"12"');
      await write(`{ "rules": [${number}, { "match": "1" }], "modes": { "idle": [{ "match": "x" }] } }`, "warning");
      expect(await marked("warning")).toBe('{ "match": "1" }"idle"');
      await pieces().toEqual(['text "', "constant 12", 'text "']);
    });

    test("embedded languages are named, and still embedded after an edit", async () => {
      await openPane("a.html", "<script>const</script>");
      expect(await app.text("#grammar-editor")).toContain('"languages": ["javascript", "json", "css", "jsx"]');
      const before = await app.pieces();
      expect(before).toContain("keyword const");
      await app.page.getByRole("textbox", { name: "Grammar" }).press("Space");
      await status("compiled");
      await pieces().toEqual(before);

      await write(`{ "languages": ["klingon"], "rules": [${number}] }`, "error");
      await shows("#grammar-status").toContain('"klingon", which is not a shipped language');
    });
  });
});
