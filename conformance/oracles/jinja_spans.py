# Prints the comments, strings, numbers and keywords that Jinja2's lexer finds, as ../program.ts describes.
import json
import sys

from jinja2 import Environment, TemplateSyntaxError

KINDS = {
    "data": "unchecked",
    "raw_begin": "unchecked",
    "raw_end": "unchecked",
    "comment_begin": "comment",
    "comment": "comment",
    "comment_end": "comment",
    "string": "string",
    "integer": "number",
    "float": "number",
}
RESERVED = set("and or not in is if else true false none True False None".split())
CONTEXTUAL = set("as import with without context ignore missing only recursive scoped null".split())


def units(text):
    return len(text.encode("utf-16-le")) // 2


def spans_of(text):
    # The lexer would rewrite carriage returns.
    text = text.replace("\r", " ")
    spans, pos, end, before = [], 0, 0, ("", "")

    def add(kind, length, maybe=False):
        nonlocal pos, end
        start, end = end, end + units(text[pos : pos + length])
        pos += length
        if kind:
            spans.append({"kind": kind, "from": start, "to": end, "maybe": maybe})

    in_comment = False
    for _, token, value in Environment(keep_trailing_newline=True).lex(text):
        # The space that a minus trims is the host's, whether the lexer drops it or joins it to the delimiter.
        value = value.rstrip() if token.endswith("_end") else value
        add("unchecked", text.index(value, pos) - pos)
        if token == "block_begin":
            words = text[pos + len(value) : pos + 40].split()[:1]
            ends = words == ["endcomment"]
            in_comment = in_comment or words == ["comment"]
        if in_comment:
            add("unchecked", len(value))
            in_comment = not (ends and token == "block_end")
        elif token == "name" and before[1] not in (".", "|"):
            sure = before[0] == "block_begin" or value in RESERVED
            add("keyword" if sure or value in CONTEXTUAL else None, len(value), not sure)
        else:
            add(KINDS.get(token), len(value))
        if token != "whitespace":
            before = (token, value)
    add("unchecked", len(text) - pos)
    return spans


for path in sys.argv[1:]:
    with open(path, encoding="utf-8", newline="") as file:
        try:
            print(json.dumps(spans_of(file.read())))
        except TemplateSyntaxError:
            print("null")
