//go:build !builtwasm

package lcdtwin

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestEveryPageIsInside(t *testing.T) {
	err := fs.WalkDir(os.DirFS("."), "web", func(name string, _ fs.DirEntry, err error) error {
		_, missing := fs.Stat(pages, name)
		if name == "web/wasm" && missing != nil {
			return fs.SkipDir
		}
		if name == "web/wasm" || missing != nil && !strings.Contains(name, "/.") {
			t.Errorf("the patterns in lcdtwin.go are wrong about %s", name)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestTheSourceInsideIsEnoughToBuildTheWasm(t *testing.T) {
	const format = `{{if and .Module .Module.Main}}{{range .GoFiles}}{{$.ImportPath}}/{{.}} {{end}}` +
		`{{range .EmbedFiles}}{{$.ImportPath}}/{{.}} {{end}}{{end}}`
	list := exec.Command("go", "list", "-deps", "-f", format, "./wasm/...")
	list.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	list.Stderr = t.Output()
	out, err := list.Output()
	if err != nil || !strings.Contains(string(out), "/wasm/core/") {
		t.Fatalf("go list: %v\n%s", err, out)
	}
	for file := range strings.FieldsSeq(string(out)) {
		name, _ := filepath.Rel("github.com/lcdtwin/lcdtwin", file)
		if _, err := fs.Stat(source, filepath.ToSlash(name)); err != nil {
			t.Errorf("the patterns in wasm_source.go miss %s", name)
		}
	}
}
