"""The comments, strings, numbers and keywords that CPython's tokenize finds. It needs 3.12 or later, which looks into f-strings."""

import io
import itertools
import json
import keyword
import tokenize


def spans_of(text):
    lines = io.StringIO(text, newline="").readlines() + [""]

    def units(part):
        return len(part.encode("utf-16-le")) // 2

    starts = [0, *itertools.accumulate(map(units, lines))]

    def offset(position):
        row, column = position
        return starts[row - 1] + units(lines[row - 1][:column])

    spans = []
    text_from = None
    try:
        for token in tokenize.generate_tokens(iter(lines).__next__):
            name = tokenize.tok_name[token.type]
            # The text of an f-string runs up to the next token: its own end leaves out half of a doubled brace.
            if text_from is not None:
                spans.append({"kind": "string", "from": text_from, "to": offset(token.start)})
            text_from = offset(token.start) if name.endswith("STRING_MIDDLE") else None
            if name == "COMMENT" or "STRING" in name:
                kind = "comment" if name == "COMMENT" else "string"
                spans.append({"kind": kind, "from": offset(token.start), "to": offset(token.end)})
            elif name == "NUMBER" or name == "NAME" and token.string in keyword.kwlist + keyword.softkwlist:
                kind = "number" if name == "NUMBER" else "keyword"
                maybe = keyword.issoftkeyword(token.string)
                spans.append({"kind": kind, "from": offset(token.start), "to": offset(token.end), "maybe": maybe})
            elif name == "OP" and token.string == "!":
                spans.append({"kind": "keyword", "from": offset(token.start), "to": offset(token.end), "maybe": True})
    except (tokenize.TokenError, SyntaxError):
        return "null"
    return json.dumps(spans)
