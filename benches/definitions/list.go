// Lists definitions with Go's own parser. See `listers.py` for the format.
//
// Documentation is what go/ast calls Doc. A comment beside a definition is allowed. The name `_`,
// what is embedded, and the fields of a variable's unnamed type are optional.
package main

import (
	"bufio"
	"encoding/json"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
)

type definition struct {
	File     string `json:"file"`
	Name     string `json:"name"`
	First    int    `json:"first"`
	Last     int    `json:"last"`
	Kinds    string `json:"kinds"`
	Optional bool   `json:"optional,omitempty"`
	Holder   int    `json:"holder,omitempty"`
	Comment  string `json:"comment,omitempty"`
	Allowed  string `json:"allowed,omitempty"`
}

var output = json.NewEncoder(os.Stdout)

type lister struct {
	path  string
	files *token.FileSet
}

func main() {
	for paths := bufio.NewScanner(os.Stdin); paths.Scan(); {
		lister{paths.Text(), token.NewFileSet()}.file()
	}
}

func (l lister) file() {
	file, err := parser.ParseFile(l.files, l.path, nil, parser.ParseComments)
	if err != nil {
		return
	}
	output.Encode(map[string]string{"file": l.path})
	output.Encode(definition{File: l.path, Comment: file.Doc.Text()})
	for _, declaration := range file.Decls {
		switch declaration := declaration.(type) {
		case *ast.FuncDecl:
			kinds := "function"
			if declaration.Recv != nil {
				kinds = "method"
			}
			l.report([]*ast.Ident{declaration.Name}, definition{Kinds: kinds}, declaration.Doc, nil)
		case *ast.GenDecl:
			if declaration.Tok != token.IMPORT && len(declaration.Specs) > 0 {
				l.group(declaration)
			}
		}
	}
}

// The comment of a group goes by its first member, under which the others may be listed.
func (l lister) group(group *ast.GenDecl) {
	start := l.line(group.Pos())
	for index, spec := range group.Specs {
		var names []*ast.Ident
		switch spec := spec.(type) {
		case *ast.TypeSpec:
			names = []*ast.Ident{spec.Name}
			l.report(names, definition{Kinds: kindOfType(spec), Holder: start}, spec.Doc, spec.Comment)
			l.fields(spec.Type, definition{Holder: l.line(spec.Pos())})
		case *ast.ValueSpec:
			names = spec.Names
			kinds := map[token.Token]string{token.CONST: "constant", token.VAR: "variable"}[group.Tok]
			l.report(names, definition{Kinds: kinds, Holder: start}, spec.Doc, spec.Comment)
			l.fields(spec, definition{Holder: l.line(spec.Pos()), Optional: true})
		}
		if index == 0 {
			whole := definition{File: l.path, Name: names[0].Name, First: start, Optional: true}
			whole.Last, whole.Comment = l.line(spec.Pos()), group.Doc.Text()
			if whole.Name == "_" {
				whole.Name, whole.Last = "*", l.line(group.End())
				whole.Comment, whole.Allowed = "", whole.Comment
			}
			output.Encode(whole)
		}
	}
}

func kindOfType(spec *ast.TypeSpec) string {
	switch spec.Type.(type) {
	case *ast.StructType:
		return "struct"
	case *ast.InterfaceType:
		return "interface"
	}
	return "type"
}

func (l lister) fields(root ast.Node, common definition) {
	list := func(fields *ast.FieldList, kinds string) {
		for _, field := range fields.List {
			each, names := common, field.Names
			each.Kinds = kinds
			if names == nil {
				each.Kinds, each.Optional, names = "field", true, embeddedName(field.Type)
			}
			l.report(names, each, field.Doc, field.Comment)
		}
	}
	ast.Inspect(root, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.StructType:
			list(node.Fields, "field")
		case *ast.InterfaceType:
			list(node.Methods, "method")
		case *ast.FuncLit, *ast.FuncType:
			return false
		}
		return true
	})
}

func embeddedName(node ast.Expr) []*ast.Ident {
	switch node := node.(type) {
	case *ast.Ident:
		return []*ast.Ident{node}
	case *ast.SelectorExpr:
		return embeddedName(node.Sel)
	case *ast.StarExpr:
		return embeddedName(node.X)
	case *ast.IndexExpr:
		return embeddedName(node.X)
	}
	return nil
}

// Of several names, only the first must show the comment that they share.
func (l lister) report(names []*ast.Ident, common definition, above, beside *ast.CommentGroup) {
	for index, name := range names {
		each := common
		each.File, each.Name = l.path, name.Name
		each.First, each.Last = l.line(name.Pos()), l.line(name.Pos())
		each.Optional = each.Optional || name.Name == "_"
		each.Comment, each.Allowed = above.Text(), beside.Text()
		if index > 0 || name.Name == "_" {
			each.Comment, each.Allowed = "", each.Comment+each.Allowed
		}
		output.Encode(each)
	}
}

func (l lister) line(at token.Pos) int {
	return l.files.PositionFor(at, false).Line
}
