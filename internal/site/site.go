// Package site serves the pages and their wasm, and writes them out for a static host.
package site

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"mime"
	"net/http"
	"path"
	"strconv"
	"strings"
	"sync"
	"time"
)

// A Site is a tree of static files. A wasm program may be there as NAME.gz and NAME.br alone; all
// else is small enough to be compressed when it is first asked for.
type Site struct {
	files fs.FS

	mu     sync.Mutex
	assets map[string]*asset
}

// An asset is what is remembered of one file.
type asset struct {
	modified time.Time
	size     int64
	hash     string
	gzipped  []byte
}

// New returns the site of a tree, which may change while it is served.
func New(files fs.FS) *Site { return &Site{files: files, assets: map[string]*asset{}} }

// types does not trust the system's table: on Windows it often calls JavaScript plain text.
var types = map[string]string{
	".css":  "text/css; charset=utf-8",
	".html": "text/html; charset=utf-8",
	".js":   "text/javascript; charset=utf-8",
	".lcd":  "text/plain; charset=utf-8",
	".svg":  "image/svg+xml",
	".ts":   "text/plain; charset=utf-8",
	".wasm": "application/wasm",
}

func (s *Site) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	name := strings.TrimPrefix(r.URL.Path, "/")
	if name == "" || strings.HasSuffix(name, "/") {
		name += "index.html"
	}
	s.ServeFile(w, r, name)
}

// ServeFile answers a request with the named file, compressed as the client allows.
func (s *Site) ServeFile(w http.ResponseWriter, r *http.Request, name string) {
	if r.Method != http.MethodGet && r.Method != http.MethodHead {
		w.Header().Set("Allow", "GET, HEAD")
		http.Error(w, "The site can only be read.", http.StatusMethodNotAllowed)
		return
	}
	body, err := s.open(name, r.Header.Get("Accept-Encoding"))
	if err != nil {
		http.NotFound(w, r)
		return
	}
	defer body.Close()

	h := w.Header()
	h.Set("Content-Type", contentType(name))
	h.Set("X-Content-Type-Options", "nosniff")
	// The files are public, and the element loads them from pages of other origins.
	h.Set("Access-Control-Allow-Origin", "*")
	h.Set("Cross-Origin-Resource-Policy", "cross-origin")
	// Names stay the same between versions, so a cache must ask; the answer is then a bare 304.
	h.Set("Cache-Control", "public, no-cache")
	h.Set("Vary", "Accept-Encoding")
	h.Set("ETag", body.etag)
	if strings.Contains(r.Header.Get("If-None-Match"), body.etag) {
		w.WriteHeader(http.StatusNotModified)
		return
	}
	if body.encoding != "" {
		h.Set("Content-Encoding", body.encoding)
	}
	if body.size >= 0 {
		h.Set("Content-Length", strconv.FormatInt(body.size, 10))
	}
	if r.Method == http.MethodGet {
		_, _ = io.Copy(w, body) // It fails when the client has left.
	}
}

func contentType(name string) string {
	extension := path.Ext(name)
	for _, t := range []string{types[extension], mime.TypeByExtension(extension)} {
		if t != "" {
			return t
		}
	}
	return "application/octet-stream"
}

// A body is one encoding of a file.
type body struct {
	io.Reader
	io.Closer

	encoding string
	size     int64 // -1 if unknown
	etag     string
}

func (s *Site) open(name, accepted string) (*body, error) {
	if strings.Contains("/"+name, "/.") {
		return nil, fs.ErrNotExist
	}
	if accepts(accepted, "br") {
		if b, err := s.stored(name+".br", "br", false); err == nil {
			return b, nil
		}
	}
	b, err := s.stored(name+".gz", "gzip", false)
	if err != nil {
		return s.stored(name, "", accepts(accepted, "gzip"))
	}
	if accepts(accepted, "gzip") {
		return b, nil
	}
	if b.Reader, err = gzip.NewReader(b.Reader); err != nil {
		return nil, errors.Join(err, b.Close())
	}
	b.encoding, b.size, b.etag = "", -1, `"plain-`+b.etag[1:]
	return b, nil
}

// stored opens a file that is in the given encoding, and compresses it if asked to.
func (s *Site) stored(name, encoding string, compress bool) (*body, error) {
	file, err := s.files.Open(name)
	if err != nil {
		return nil, err
	}
	a, err := s.asset(name, file, encoding == "")
	if err != nil {
		return nil, errors.Join(err, file.Close())
	}
	if compress && int64(len(a.gzipped)) < a.size {
		return &body{bytes.NewReader(a.gzipped), file, "gzip", int64(len(a.gzipped)), `"gzip-` + a.hash + `"`}, nil
	}
	return &body{file, file, encoding, a.size, `"` + a.hash + `"`}, nil
}

func (s *Site) asset(name string, file fs.File, plain bool) (*asset, error) {
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if a := s.assets[name]; a != nil && a.size == info.Size() && a.modified.Equal(info.ModTime()) {
		return a, nil
	}
	again, err := s.files.Open(name)
	if err != nil {
		return nil, err
	}
	defer again.Close()

	var gzipped bytes.Buffer
	hash := sha256.New()
	if plain {
		compressor := gzip.NewWriter(&gzipped)
		_, err = io.Copy(io.MultiWriter(hash, compressor), again)
		err = errors.Join(err, compressor.Close())
	} else {
		_, err = io.Copy(hash, again)
	}
	if err != nil {
		return nil, err
	}
	s.assets[name] = &asset{info.ModTime(), info.Size(), fmt.Sprintf("%.12x", hash.Sum(nil)), gzipped.Bytes()}
	return s.assets[name], nil
}

// accepts reads an Accept-Encoding header.
func accepts(header, encoding string) bool {
	for item := range strings.SplitSeq(header, ",") {
		name, weight, weighted := strings.Cut(strings.ReplaceAll(item, " ", ""), ";q=")
		if strings.EqualFold(name, encoding) {
			return !weighted || strings.Trim(weight, "0.") != ""
		}
	}
	return false
}
