// Lists definitions with Go's own parser. See `compare` for the format.
package main

import (
	"bufio"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
)

func main() {
	for paths := bufio.NewScanner(os.Stdin); paths.Scan(); {
		list(paths.Text())
	}
}

func list(path string) {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, path, nil, parser.ParseComments)
	if err != nil {
		return
	}
	fmt.Printf("%s\t0\t0\t\t0\n", path)
	report := func(first token.Pos, name *ast.Ident, comment *ast.CommentGroup) {
		isDocumented := 0
		if comment.Text() != "" && name.Name != "_" {
			isDocumented = 1
		}
		line := func(at token.Pos) int { return files.PositionFor(at, false).Line }
		fmt.Printf("%s\t%d\t%d\t%s\t%d\n", path, line(first), line(name.Pos()), name.Name, isDocumented)
	}
	for _, declaration := range file.Decls {
		switch declaration := declaration.(type) {
		case *ast.FuncDecl:
			report(declaration.Pos(), declaration.Name, declaration.Doc)
		case *ast.GenDecl:
			for index, spec := range declaration.Specs {
				name, comment := nameAndComment(spec)
				if name == nil {
					continue
				}
				// The comment of a group goes with its first member.
				if index == 0 && comment == nil {
					comment = declaration.Doc
				}
				report(declaration.Pos(), name, comment)
			}
		}
	}
}

func nameAndComment(spec ast.Spec) (*ast.Ident, *ast.CommentGroup) {
	switch spec := spec.(type) {
	case *ast.TypeSpec:
		return spec.Name, spec.Doc
	case *ast.ValueSpec:
		return spec.Names[0], spec.Doc
	}
	return nil, nil
}
