// Package wasmbuild compiles the programs under wasm/ for the browser. The Makefile uses it, and so
// does a command that `go install` left without them.
package wasmbuild

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/andybalholm/brotli"
	"github.com/klauspost/compress/gzip"
	"golang.org/x/sync/errgroup"
)

// QuickBrotli is the highest quality that takes about as long as gzip does.
const QuickBrotli = 5

// A Builder writes NAME.wasm, NAME.wasm.gz and NAME.wasm.br for each program, and Go's wasm_exec.js.
// A reader of the output never sees half a file.
type Builder struct {
	Go     string // the go command
	Module string // the folder that holds go.mod
	Output string
	Brotli int // the quality
}

// Build builds the named programs, or all.
func (b Builder) Build(ctx context.Context, names ...string) error {
	if len(names) == 0 {
		mains, _ := fs.Glob(os.DirFS(b.Module), "wasm/*/main.go")
		for _, main := range mains {
			names = append(names, filepath.Base(filepath.Dir(main)))
		}
	}
	var err error
	if b.Output, err = filepath.Abs(b.Output); err != nil {
		return err
	}
	if err := os.MkdirAll(b.Output, 0o755); err != nil {
		return err
	}
	scratch, err := os.MkdirTemp(b.Output, ".build-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)

	// Compiling goes one at a time, since the programs share packages; compressing overlaps it.
	var packing errgroup.Group
	for _, name := range names {
		path := filepath.Join(b.Output, name+".wasm")
		if _, err := b.run(ctx, scratch, "build", "-buildvcs=false", "-ldflags=-s -w", "-trimpath", "-o", path, "./wasm/"+name); err != nil {
			return errors.Join(err, packing.Wait())
		}
		packing.Go(func() error { return b.pack(scratch, path) })
	}
	return errors.Join(b.copyLoader(ctx, scratch), packing.Wait())
}

// run runs the go command. With its scratch folder beside the output, it renames results into place.
func (b Builder) run(ctx context.Context, scratch string, args ...string) (string, error) {
	cmd := exec.CommandContext(ctx, b.Go, args...)
	cmd.Dir = b.Module
	cmd.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm", "GOWORK=off", "GOTMPDIR="+scratch)
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s %s: %w\n%s", args[0], args[len(args)-1], cmp.Or(ctx.Err(), err), bytes.TrimSpace(stderr.Bytes()))
	}
	return strings.TrimSpace(string(out)), nil
}

// copyLoader copies wasm_exec.js, which must come from the Go that compiled the programs.
func (b Builder) copyLoader(ctx context.Context, scratch string) error {
	root, err := b.run(ctx, scratch, "env", "GOROOT")
	if err != nil {
		return err
	}
	loader, err := os.ReadFile(filepath.Join(root, "lib", "wasm", "wasm_exec.js"))
	if err != nil {
		return err
	}
	return replace(scratch, filepath.Join(b.Output, "wasm_exec.js"), loader)
}

// pack compresses a program, unless its .gz says that this very one was, at this quality or better.
func (b Builder) pack(scratch, path string) error {
	program, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if packedQuality(path, program) >= b.Brotli {
		return nil
	}
	var br, gz bytes.Buffer
	gzipper, _ := gzip.NewWriterLevel(&gz, gzip.BestCompression)
	gzipper.Extra = []byte{'B', 'Q', 1, 0, byte(b.Brotli)} // A subfield of one byte (RFC 1952).
	for _, w := range []io.WriteCloser{gzipper, brotli.NewWriterOptions(&br, brotli.WriterOptions{Quality: b.Brotli, LGWin: 24})} {
		if _, err := w.Write(program); err != nil {
			return err
		}
		if err := w.Close(); err != nil {
			return err
		}
	}
	if err := replace(scratch, path+".br", br.Bytes()); err != nil {
		return err
	}
	return replace(scratch, path+".gz", gz.Bytes())
}

// packedQuality returns the brotli quality at which a program was packed, or -1 if it was not.
func packedQuality(path string, program []byte) int {
	packed, err := os.ReadFile(path + ".gz")
	if err != nil {
		return -1
	}
	reader, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil || len(reader.Extra) != 5 {
		return -1
	}
	quality := int(reader.Extra[4])
	if unpacked, err := io.ReadAll(reader); err != nil || !bytes.Equal(unpacked, program) {
		return -1
	}
	return quality
}

func replace(scratch, path string, content []byte) error {
	staged := filepath.Join(scratch, filepath.Base(path))
	if err := os.WriteFile(staged, content, 0o644); err != nil {
		return err
	}
	return os.Rename(staged, path)
}
