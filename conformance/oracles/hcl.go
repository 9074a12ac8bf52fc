// Prints the spans that HCL's own lexer finds in each file.
package main

import (
	"encoding/json"
	"os"
	"unicode/utf16"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
)

type span struct {
	Kind string `json:"kind"`
	From int    `json:"from"`
	To   int    `json:"to"`
}

func spansOf(text []byte) []span {
	if _, problems := hclsyntax.ParseConfig(text, "", hcl.InitialPos); problems.HasErrors() {
		return nil
	}
	tokens, _ := hclsyntax.LexConfig(text, "", hcl.InitialPos)
	spans, read, units := []span{}, 0, 0
	position := func(offset int) int {
		units += len(utf16.Encode([]rune(string(text[read:offset]))))
		read = offset
		return units
	}
	for i, token := range tokens {
		found := span{From: position(token.Range.Start.Byte), To: position(token.Range.End.Byte)}
		switch token.Type {
		case hclsyntax.TokenComment:
			found.Kind = "comment"
		case hclsyntax.TokenOQuote, hclsyntax.TokenCQuote, hclsyntax.TokenQuotedLit,
			hclsyntax.TokenOHeredoc, hclsyntax.TokenCHeredoc, hclsyntax.TokenStringLit:
			found.Kind = "string"
		case hclsyntax.TokenNumberLit:
			found.Kind = "number"
		case hclsyntax.TokenIdent:
			switch string(token.Bytes) {
			case "true", "false", "null", "for", "in", "if", "else", "endif", "endfor":
				// No word is reserved: these are also names of attributes.
				if tokens[i+1].Type != hclsyntax.TokenEqual && (i == 0 || tokens[i-1].Type != hclsyntax.TokenDot) {
					found.Kind = "keyword"
				}
			}
		}
		if found.Kind != "" {
			spans = append(spans, found)
		}
	}
	return spans
}

func main() {
	for _, path := range os.Args[1:] {
		text, err := os.ReadFile(path)
		if err != nil {
			panic(err)
		}
		json.NewEncoder(os.Stdout).Encode(spansOf(text))
	}
}
