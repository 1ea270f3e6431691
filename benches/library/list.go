// Lists the public API of Go modules. go/doc says what is exported, and go/types what each name
// means. See `listing.py` for the format. The files of all platforms count.
package main

import (
	"encoding/json"
	"go/ast"
	"go/doc"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"path"
	"regexp"
	"sort"
	"strings"
)

type object = map[string]any

var (
	positions  = token.NewFileSet()
	info       = &types.Info{Uses: map[*ast.Ident]types.Object{}, Defs: map[*ast.Ident]types.Object{}}
	sources    = map[string][]*ast.File{} // By import path.
	checked    = map[string]*types.Package{}
	names      = map[token.Pos][]object{} // What each declaration mentions, by the place of its name.
	moduleLine = regexp.MustCompile(`(?m)^module\s+"?([^\s"]+)`)
	ignored    = regexp.MustCompile(`(?m)^//(go:build| \+build) ignore$`)
	private    = regexp.MustCompile(`/(internal|testdata|_[^/]*)(/|$)`)
)

func importPath(folder string) string {
	if text, err := os.ReadFile(path.Join(folder, "go.mod")); err == nil {
		return string(moduleLine.FindSubmatch(text)[1])
	} else if folder == "." {
		return ""
	}
	return importPath(path.Dir(folder)) + "/" + path.Base(folder)
}

// Checks the repository's own packages. All others stay unknown.
type importer struct{}

func (importer) Import(name string) (*types.Package, error) {
	if sources[name] == nil {
		return nil, os.ErrNotExist
	}
	if checked[name] == nil {
		config := types.Config{Importer: importer{}, IgnoreFuncBodies: true, Error: func(error) {}}
		checked[name], _ = config.Check(name, positions, sources[name], info)
	}
	return checked[name], nil
}

func meaning(name *ast.Ident, loose bool) object {
	result := object{"name": name.Name, "what": "outside", "loose": loose}
	target := info.ObjectOf(name)
	if used := info.Uses[name]; used != nil { // An embedded field both defines and uses its name.
		target = used
	}
	if target == nil || target.Pkg() == nil {
		return result
	}
	_, isType := target.(*types.TypeName)
	if target.Parent() != target.Pkg().Scope() {
		result["what"] = map[bool]string{true: "type variable", false: "parameter"}[isType]
	} else if target.Exported() && !private.MatchString(target.Pkg().Path()) {
		result["what"], result["to"] = "public", []string{target.Pkg().Name() + "." + name.Name}
	} else {
		result["what"], result["to"] = "private", []string{name.Name, positions.File(target.Pos()).Name()}
	}
	return result
}

func mention(holder *ast.Ident, node ast.Node, loose bool) {
	ast.Inspect(node, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.SelectorExpr:
			mention(holder, node.Sel, loose)
			return false
		case *ast.BlockStmt:
			return false
		case *ast.Ident:
			names[holder.Pos()] = append(names[holder.Pos()], meaning(node, loose))
		}
		return true
	})
}

func embeddedName(node ast.Expr) (name *ast.Ident) {
	ast.Inspect(node, func(node ast.Node) bool {
		if qualified, ok := node.(*ast.SelectorExpr); ok && name == nil {
			name = qualified.Sel
		} else if plain, ok := node.(*ast.Ident); ok && name == nil {
			name = plain
		}
		return name == nil
	})
	return name
}

func noteMentions(node ast.Node) bool {
	switch node := node.(type) {
	case *ast.FuncDecl:
		mention(node.Name, node.Type, false)
		if node.Recv != nil {
			mention(node.Name, node.Recv, false)
		}
		return false
	case *ast.ValueSpec:
		for _, name := range node.Names {
			if node.Type != nil {
				mention(name, node.Type, false)
			}
			for _, value := range node.Values {
				mention(name, value, true)
			}
		}
	case *ast.TypeSpec:
		_, isStruct := node.Type.(*ast.StructType)
		_, isInterface := node.Type.(*ast.InterfaceType)
		mention(node.Name, node.Type, isStruct || isInterface)
		if node.TypeParams != nil {
			mention(node.Name, node.TypeParams, false)
		}
	case *ast.Field:
		for _, name := range node.Names {
			mention(name, node.Type, false)
		}
		if name := embeddedName(node.Type); node.Names == nil && name != nil {
			mention(name, node.Type, false)
		}
	}
	return true
}

func emit(holder, name string, at token.Pos) {
	if place := positions.Position(at); token.IsExported(name) {
		json.NewEncoder(os.Stdout).Encode(object{
			"paths": []string{holder + "." + name}, "file": place.Filename, "line": place.Line, "names": names[at],
		})
	}
}

// Emits fields and an interface's methods, with those of embedded types that are not exported.
func emitMembers(holder string, node ast.Expr, specs map[string]*ast.TypeSpec, seen map[string]bool) {
	var fields []*ast.Field
	structure, isStruct := node.(*ast.StructType)
	if isStruct {
		fields = structure.Fields.List
	} else if methods, ok := node.(*ast.InterfaceType); ok {
		fields = methods.Methods.List
	}
	for _, field := range fields {
		for _, name := range field.Names {
			emit(holder, name.Name, name.Pos())
		}
		if name := embeddedName(field.Type); field.Names == nil && name != nil {
			if isStruct {
				emit(holder, name.Name, name.Pos())
			}
			if base := specs[name.Name]; base != nil && !name.IsExported() && !seen[name.Name] && info.Uses[name] != nil {
				seen[name.Name] = true
				emitMembers(holder, base.Type, specs, seen)
			}
		}
	}
}

func emitValues(holder string, functions []*doc.Func, values ...[]*doc.Value) {
	for _, function := range functions {
		emit(holder, function.Name, function.Decl.Name.Pos())
	}
	for _, group := range values {
		for _, value := range group {
			for _, spec := range value.Decl.Specs {
				for _, name := range spec.(*ast.ValueSpec).Names {
					emit(holder, name.Name, name.Pos())
				}
			}
		}
	}
}

func emitPackage(name string) {
	all, err := doc.NewFromFiles(positions, sources[name], name, doc.AllDecls|doc.PreserveAST)
	if err != nil {
		panic(err)
	}
	specs := map[string]*ast.TypeSpec{}
	for _, each := range all.Types {
		specs[each.Name] = each.Decl.Specs[0].(*ast.TypeSpec)
	}
	emitValues(all.Name, all.Funcs, all.Consts, all.Vars)
	for _, each := range all.Types {
		emitValues(all.Name, each.Funcs, each.Consts, each.Vars)
		if spec := specs[each.Name]; spec.Name.IsExported() {
			emit(all.Name, each.Name, spec.Name.Pos())
			emitValues(all.Name+"."+each.Name, each.Methods)
			emitMembers(all.Name+"."+each.Name, spec.Type, specs, map[string]bool{})
		}
	}
}

func main() {
	input, _ := io.ReadAll(os.Stdin)
	for _, file := range strings.Split(string(input), "\n") {
		if !strings.HasSuffix(file, ".go") || strings.HasSuffix(file, "_test.go") {
			continue
		}
		text, _ := os.ReadFile(file)
		tree, err := parser.ParseFile(positions, file, text, parser.ParseComments)
		if err == nil && tree.Name.Name != "main" && !ignored.Match(text) {
			name := importPath(path.Dir(file))
			sources[name] = append(sources[name], tree)
		}
	}
	var public []string
	for name := range sources {
		if !private.MatchString(name) {
			public = append(public, name)
		}
	}
	sort.Strings(public)
	for _, name := range public {
		importer{}.Import(name)
		for _, tree := range sources[name] {
			ast.Inspect(tree, noteMentions)
		}
		emitPackage(name)
	}
}
