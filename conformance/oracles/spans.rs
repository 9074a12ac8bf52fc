// Prints the comments and strings that rustc_lexer finds, as ../program.ts describes.
use rustc_lexer::{LiteralKind, TokenKind};

fn main() {
    for path in std::env::args().skip(1) {
        let text = std::fs::read_to_string(path).unwrap();
        let units = |from: usize, length: usize| text[from..from + length].encode_utf16().count();
        let mut offset = rustc_lexer::strip_shebang(&text).unwrap_or(0);
        let mut from = units(0, offset);
        let mut spans = vec![("comment", 0, from)];
        for token in rustc_lexer::tokenize(&text[offset..]) {
            let to = from + units(offset, token.len);
            match token.kind {
                TokenKind::LineComment { .. } | TokenKind::BlockComment { .. } => spans.push(("comment", from, to)),
                TokenKind::Literal { kind: LiteralKind::Int { .. } | LiteralKind::Float { .. }, .. } => {}
                TokenKind::Literal { suffix_start, .. } => spans.push(("string", from, from + units(offset, suffix_start))),
                _ => {}
            }
            offset += token.len;
            from = to;
        }
        let json = spans.iter().map(|(kind, from, to)| format!(r#"{{"kind":"{kind}","from":{from},"to":{to}}}"#));
        println!("[{}]", json.collect::<Vec<_>>().join(","));
    }
}
