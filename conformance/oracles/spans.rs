// Prints the comments, strings, numbers and keywords that rustc_lexer finds, as ../program.ts describes.
use rustc_lexer::{LiteralKind, TokenKind};

// The lexer leaves keywords to the parser, so these are the Reference's. After `$` one may name a metavariable.
const STRICT: &str = "as async await break const continue crate dyn else enum extern false fn for if impl in let loop \
    match mod move mut pub ref return self Self static struct super trait true type unsafe use where while \
    abstract become box do final macro override priv try typeof unsized virtual yield";
const WEAK: &str = "macro_rules raw safe union";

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
                TokenKind::Literal { kind: LiteralKind::Int { .. } | LiteralKind::Float { .. }, .. } => spans.push(("number", from, to)),
                TokenKind::Ident => {
                    let among = |words: &str| words.split(' ').any(|word| word == &text[offset..offset + token.len]);
                    if among(WEAK) || among(STRICT) && text[..offset].ends_with('$') {
                        spans.push(("maybe", from, to));
                    } else if among(STRICT) {
                        spans.push(("keyword", from, to));
                    }
                }
                TokenKind::Literal { suffix_start, .. } => spans.push(("string", from, from + units(offset, suffix_start))),
                _ => {}
            }
            offset += token.len;
            from = to;
        }
        let json = spans.iter().map(|&(kind, from, to)| {
            let (kind, maybe) = if kind == "maybe" { ("keyword", true) } else { (kind, false) };
            format!(r#"{{"kind":"{kind}","from":{from},"to":{to},"maybe":{maybe}}}"#)
        });
        println!("[{}]", json.collect::<Vec<_>>().join(","));
    }
}
