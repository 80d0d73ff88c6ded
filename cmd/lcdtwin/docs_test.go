package main

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

func blocks(text, language string) (found []string) {
	for _, match := range regexp.MustCompile("(?s)```"+language+"\n(.*?)```").FindAllStringSubmatch(text, -1) {
		found = append(found, match[1])
	}
	return found
}

// TestTheDocsCommands runs each command of the console blocks, and compares what it prints. There,
// "..." stands for any text.
func TestTheDocsCommands(t *testing.T) {
	t.Parallel()
	var docs string
	for _, page := range []string{"README.md", "docs/commands.md", "docs/captures.md"} {
		text, err := os.ReadFile("../../" + page)
		if docs += string(text); err != nil {
			t.Fatal(err)
		}
	}
	files, folder := samples(), t.TempDir()
	files["late.lcd"], files["hello.lcd"] = []byte(blocks(docs, "c")[0]), []byte(blocks(docs, "c")[1])
	if err := writeFiles(folder, files); err != nil {
		t.Fatal(err)
	}
	for _, example := range strings.Split(strings.Join(blocks(docs, "console"), ""), "$ lcdtwin ")[1:] {
		line, output, _ := strings.Cut(example, "\n")
		r := run(t, folder, strings.Fields(line)...)
		pattern := regexp.MustCompile("(?s)^" + strings.ReplaceAll(regexp.QuoteMeta(output), `\.\.\.`, ".*") + "$")
		if r.code == 2 || !pattern.MatchString(r.stderr+r.stdout) {
			t.Errorf("lcdtwin %s exits with %d and prints\n%s%s\nbut the docs show\n%s", line, r.code, r.stderr, r.stdout, output)
		}
	}
	for line := range strings.Lines(strings.TrimSpace(command.Examples)) {
		if r := run(t, folder, strings.Fields(line)[1:]...); r.code != 0 {
			t.Errorf("the help's example %s: %+v", line, r)
		}
	}
}
