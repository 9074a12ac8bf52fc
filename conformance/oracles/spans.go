// Prints the comments and strings that go/scanner finds, as ../program.ts describes.
package main

import (
	"encoding/json"
	"go/scanner"
	"go/token"
	"log"
	"os"
)

type span struct {
	Kind string `json:"kind"`
	From int    `json:"from"`
	To   int    `json:"to"`
}

var kinds = map[token.Token]string{token.COMMENT: "comment", token.STRING: "string", token.CHAR: "string"}

func spansOf(text []byte) []span {
	utf16 := make([]int, len(text)+1)
	units := 0
	for offset, char := range string(text) {
		utf16[offset] = units
		units++
		if char > 0xffff {
			units++
		}
	}
	utf16[len(text)] = units

	file := token.NewFileSet().AddFile("", -1, len(text))
	var lexer scanner.Scanner
	lexer.Init(file, text, nil, scanner.ScanComments)
	spans := []span{}
	for pos, kind, literal := lexer.Scan(); kind != token.EOF; pos, kind, literal = lexer.Scan() {
		if kinds[kind] == "" {
			continue
		}
		// The scanner drops carriage returns from a literal.
		from := file.Offset(pos)
		to := from
		for matched := 0; matched < len(literal); to++ {
			if text[to] == literal[matched] {
				matched++
			}
		}
		spans = append(spans, span{kinds[kind], utf16[from], utf16[to]})
	}
	if lexer.ErrorCount > 0 {
		return nil
	}
	return spans
}

func main() {
	for _, path := range os.Args[1:] {
		text, err := os.ReadFile(path)
		if err == nil {
			err = json.NewEncoder(os.Stdout).Encode(spansOf(text))
		}
		if err != nil {
			log.Fatal(err)
		}
	}
}
