// Command exports prints what the public packages of the module in the working folder promise to Go programs, a line
// for each name, field and method. scripts/release-database.sh keeps a release's list, and the test here guards it.
package main

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

func main() {
	lines, err := exports(".")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Join(lines, "\n"))
}

// exports asks the compiler, which knows the values of constants, the types of variables and what embedding brings.
func exports(root string) (lines []string, err error) {
	folders, err := publicFolders(root)
	if err != nil {
		return nil, err
	}
	const format = `{{if and .GoFiles (ne .Name "main")}}{{.ImportPath}} {{.Export}}{{end}}`
	list := exec.Command("go", append([]string{"list", "-buildvcs=false", "-export", "-f", format}, folders...)...)
	list.Dir, list.Stderr = root, os.Stderr
	listed, err := list.Output()
	if err != nil {
		return nil, err
	}
	for line := range strings.Lines(string(listed)) {
		path, compiled, _ := strings.Cut(strings.TrimSpace(line), " ")
		open := func(string) (io.ReadCloser, error) { return os.Open(compiled) }
		pkg, err := importer.ForCompiler(token.NewFileSet(), "gc", open).Import(path)
		if err != nil {
			return nil, err
		}
		for _, name := range pkg.Scope().Names() {
			if token.IsExported(name) {
				lines = append(lines, describe(path+"."+name, pkg.Scope().Lookup(name))...)
			}
		}
	}
	return lines, nil
}

// publicFolders are those with Go files that another module can import.
func publicFolders(root string) (folders []string, err error) {
	err = fs.WalkDir(os.DirFS(root), ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		name, folder := entry.Name(), "./"+filepath.Dir(path)
		if entry.IsDir() && path != "." && (name[0] == '.' || slices.Contains([]string{"internal", "testdata", "cmd"}, name)) {
			return fs.SkipDir
		}
		if strings.HasSuffix(name, ".go") && !slices.Contains(folders, folder) {
			folders = append(folders, folder)
		}
		return nil
	})
	return folders, err
}

func describe(name string, object types.Object) []string {
	switch object := object.(type) {
	case *types.Const:
		return []string{name + ": const " + spell(object.Type()) + " = " + object.Val().ExactString()}
	case *types.Var:
		return []string{name + ": var " + spell(object.Type())}
	case *types.Func:
		return []string{name + ": " + spell(object.Type())}
	}
	return describeType(name, types.Unalias(object.Type()))
}

// describeType gives each field and method a line, so that more may come. An interface has one line for all its
// methods, since one more would break the types that implement it.
func describeType(name string, t types.Type) (lines []string) {
	kind := "type"
	if named, ok := t.(*types.Named); ok {
		kind += typeParameters(named.TypeParams())
	}
	switch under := t.Underlying().(type) {
	case *types.Interface:
		var methods []string
		for method := range under.Methods() {
			methods = append(methods, method.Name()+strings.TrimPrefix(spell(method.Type()), "func"))
		}
		return []string{name + ": " + kind + " interface{" + strings.Join(methods, "; ") + "}"}
	case *types.Struct:
		lines = append([]string{name + ": " + kind + " struct"}, fields(name, under)...)
	default:
		lines = []string{name + ": " + kind + " " + spell(under)}
	}
	ofValue := types.NewMethodSet(t)
	for method := range types.NewMethodSet(types.NewPointer(t)).Methods() {
		if object, receiver := method.Obj(), "pointer"; object.Exported() {
			if ofValue.Lookup(nil, object.Name()) != nil {
				receiver = "value"
			}
			lines = append(lines, name+"."+object.Name()+": "+receiver+" method "+spell(method.Type()))
		}
	}
	return lines
}

// fields includes those of an embedded struct whose own name is hidden.
func fields(name string, of *types.Struct) (lines []string) {
	for field := range of.Fields() {
		inner, isStruct := field.Type().Underlying().(*types.Struct)
		switch {
		case field.Exported() && field.Embedded():
			lines = append(lines, name+"."+field.Name()+": embedded "+spell(field.Type()))
		case field.Exported():
			lines = append(lines, name+"."+field.Name()+": field "+spell(field.Type()))
		case field.Embedded() && isStruct:
			lines = append(lines, fields(name, inner)...)
		}
	}
	return lines
}

// spell writes a type without the names of parameters, which no caller depends on.
func spell(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Signature:
		parameters, results := spellAll(t.Params()), ""
		if last := len(parameters) - 1; t.Variadic() {
			parameters[last] = "..." + strings.TrimPrefix(parameters[last], "[]")
		}
		if t.Results().Len() > 0 {
			results = " (" + strings.Join(spellAll(t.Results()), ", ") + ")"
		}
		return "func" + typeParameters(t.TypeParams()) + "(" + strings.Join(parameters, ", ") + ")" + results
	case *types.Slice:
		return "[]" + spell(t.Elem())
	case *types.Pointer:
		return "*" + spell(t.Elem())
	case *types.Map:
		return "map[" + spell(t.Key()) + "]" + spell(t.Elem())
	default:
		return t.String()
	}
}

func spellAll(tuple *types.Tuple) (spelt []string) {
	for variable := range tuple.Variables() {
		spelt = append(spelt, spell(variable.Type()))
	}
	return spelt
}

func typeParameters(list *types.TypeParamList) (spelt string) {
	for parameter := range list.TypeParams() {
		spelt += "[" + parameter.String() + " " + spell(parameter.Constraint()) + "]"
	}
	return spelt
}
