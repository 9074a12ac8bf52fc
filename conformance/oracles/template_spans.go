// Prints the comments, strings, numbers and keywords that text/template/parse finds, as ../program.ts describes.
package main

import (
	"encoding/json"
	"log"
	"os"
	"reflect"
	"regexp"
	"text/template/parse"
)

type span struct {
	Kind string `json:"kind"`
	From int    `json:"from"`
	To   int    `json:"to"`
}

// The tree has no nodes for keywords, for the names of templates, or for the space that a minus trims.
var (
	word         = regexp.MustCompile(`(?:^|[^.$\pL\d_])([a-z]+)\b`)
	templateName = regexp.MustCompile(`\{\{-?\s*(?:define|block|template)\s*("(?:[^"\\]|\\.)*")`)
	space        = regexp.MustCompile(`(\s+)`)
)

func walk(value reflect.Value, mark func(kind string, from parse.Pos, length int)) {
	switch value.Kind() {
	case reflect.Slice:
		for i := 0; i < value.Len(); i++ {
			walk(value.Index(i), mark)
		}
	case reflect.Interface, reflect.Pointer:
		walk(value.Elem(), mark)
	case reflect.Struct:
		switch node := value.Interface().(type) {
		case parse.TextNode:
			mark("unchecked", node.Pos, len(node.Text))
		case parse.CommentNode:
			mark("comment", node.Pos, len(node.Text))
		case parse.StringNode:
			mark("string", node.Pos, len(node.Quoted))
		case parse.IdentifierNode:
			mark("", node.Pos, len(node.Ident))
		case parse.NumberNode:
			if node.Text[0] == '\'' {
				mark("string", node.Pos, len(node.Text))
			} else {
				mark("number", node.Pos, len(node.Text))
			}
		default:
			for i := 0; i < value.NumField(); i++ {
				if value.Type().Field(i).IsExported() {
					walk(value.Field(i), mark)
				}
			}
		}
	}
}

func spansOf(text string) []span {
	tree, trees := parse.New("file"), map[string]*parse.Tree{}
	tree.Mode = parse.ParseComments | parse.SkipFuncCheck
	if _, err := tree.Parse(text, "", "", trees); err != nil {
		return nil
	}
	kinds := make([]string, len(text))
	mark := func(kind string, from parse.Pos, length int) {
		for i := 0; i < length; i++ {
			kinds[int(from)+i] = kind
		}
	}
	markAll := func(kind string, pattern *regexp.Regexp) {
		for _, at := range pattern.FindAllStringSubmatchIndex(text, -1) {
			mark(kind, parse.Pos(at[2]), at[3]-at[2])
		}
	}
	markAll("unchecked", space)
	markAll("keyword", word)
	markAll("string", templateName)
	for _, each := range trees {
		walk(reflect.ValueOf(each.Root), mark)
	}

	spans, units := []span{}, 0
	for offset, char := range text {
		if offset == 0 || kinds[offset] != kinds[offset-1] {
			spans = append(spans, span{kinds[offset], units, units})
		}
		units++
		if char > 0xffff {
			units++
		}
		last := &spans[len(spans)-1]
		last.To = units
		if last.Kind == "" {
			last.Kind = "code"
		}
	}
	return spans
}

func main() {
	for _, path := range os.Args[1:] {
		text, err := os.ReadFile(path)
		if err == nil {
			err = json.NewEncoder(os.Stdout).Encode(spansOf(string(text)))
		}
		if err != nil {
			log.Fatal(err)
		}
	}
}
