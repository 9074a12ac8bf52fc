// Prints the tokens that go/scanner finds, and the types and declared names of go/parser, as ../program.ts describes.
package main

import (
	"encoding/json"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"log"
	"os"
)

type span struct {
	Kind  string `json:"kind"`
	From  int    `json:"from"`
	To    int    `json:"to"`
	Maybe bool   `json:"maybe"`
}

var kinds = map[token.Token]string{token.COMMENT: "comment", token.STRING: "string", token.CHAR: "string",
	token.INT: "number", token.FLOAT: "number", token.IMAG: "number"}

var constants = map[string]bool{"true": true, "false": true, "nil": true, "iota": true}

// Reports the names that the syntax makes types or declares.
func names(tree *ast.File, report func(kind string, name *ast.Ident, maybe bool)) {
	var aType func(node ast.Expr, maybe bool)
	aType = func(node ast.Expr, maybe bool) {
		switch node := node.(type) {
		case *ast.Ident:
			if node.Name != "nil" {
				report("type", node, maybe)
			}
		case *ast.SelectorExpr:
			aType(node.Sel, maybe)
		case *ast.StarExpr:
			aType(node.X, maybe)
		case *ast.ParenExpr:
			aType(node.X, maybe)
		case *ast.UnaryExpr:
			aType(node.X, maybe)
		case *ast.Ellipsis:
			aType(node.Elt, maybe)
		case *ast.BinaryExpr:
			aType(node.X, maybe)
			aType(node.Y, maybe)
		case *ast.IndexExpr:
			aType(node.X, maybe)
			aType(node.Index, maybe)
		case *ast.IndexListExpr:
			for _, part := range append(node.Indices, node.X) {
				aType(part, maybe)
			}
		}
	}
	declare := func(nodes ...ast.Expr) {
		for _, node := range nodes {
			if name, ok := node.(*ast.Ident); ok && name != nil {
				report("declared", name, false)
			}
		}
	}
	typeParameters := func(list *ast.FieldList) {
		if list == nil {
			return
		}
		for _, field := range list.List {
			for _, name := range field.Names {
				aType(name, false)
			}
		}
	}
	ast.Inspect(tree, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.Field:
			aType(node.Type, false)
			for _, name := range node.Names {
				declare(name)
			}
		case *ast.ValueSpec:
			aType(node.Type, false)
			for _, name := range node.Names {
				declare(name)
			}
		case *ast.TypeSpec:
			declare(node.Name)
			aType(node.Name, false)
			aType(node.Type, false)
			typeParameters(node.TypeParams)
		case *ast.FuncType:
			typeParameters(node.TypeParams)
		case *ast.FuncDecl:
			declare(node.Name)
		case *ast.ImportSpec:
			if node.Name != nil && node.Name.Name != "." {
				declare(node.Name)
			}
		case *ast.AssignStmt:
			if node.Tok == token.DEFINE {
				declare(node.Lhs...)
			}
		case *ast.RangeStmt:
			if node.Tok == token.DEFINE {
				declare(node.Key, node.Value)
			}
		case *ast.ArrayType:
			aType(node.Elt, false)
		case *ast.MapType:
			aType(node.Key, false)
			aType(node.Value, false)
		case *ast.ChanType:
			aType(node.Value, false)
		case *ast.CompositeLit:
			aType(node.Type, false)
		case *ast.TypeAssertExpr:
			aType(node.Type, false)
		case *ast.TypeSwitchStmt:
			for _, clause := range node.Body.List {
				for _, one := range clause.(*ast.CaseClause).List {
					aType(one, false)
				}
			}
		case *ast.CallExpr:
			// The syntax does not tell a conversion from a call.
			aType(node.Fun, true)
			if name, ok := node.Fun.(*ast.Ident); ok && (name.Name == "make" || name.Name == "new") && len(node.Args) > 0 {
				aType(node.Args[0], false)
			}
		}
		return true
	})
}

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
		class := kinds[kind]
		if kind.IsKeyword() || kind == token.IDENT && constants[literal] {
			class = "keyword"
		}
		if class == "" {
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
		spans = append(spans, span{class, utf16[from], utf16[to], false})
	}
	files := token.NewFileSet()
	tree, err := parser.ParseFile(files, "", text, 0)
	if err != nil {
		return nil
	}
	names(tree, func(kind string, name *ast.Ident, maybe bool) {
		from := files.Position(name.Pos()).Offset
		spans = append(spans, span{kind, utf16[from], utf16[from+len(name.Name)], maybe})
	})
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
