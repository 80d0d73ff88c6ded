package site

import (
	"bytes"
	"compress/gzip"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
	"time"
)

var script = strings.Repeat("export const a = 1;\n", 100)

func testSite() (*Site, fstest.MapFS) {
	var program bytes.Buffer
	w := gzip.NewWriter(&program)
	_, _ = io.WriteString(w, "the program")
	_ = w.Close()
	pages := fstest.MapFS{
		"index.html": {Data: []byte("<p>")},
		"js/a.js":    {Data: []byte(script)},
		".hidden":    {Data: []byte("no")},
	}
	wasm := fstest.MapFS{"core.wasm.gz": {Data: program.Bytes()}, "core.wasm.br": {Data: []byte("as brotli")}}
	return New(tree{pages, wasm}), pages
}

func get(s *Site, path string, headers ...string) *httptest.ResponseRecorder {
	r := httptest.NewRequest(http.MethodGet, path, nil)
	for i := 0; i < len(headers); i += 2 {
		r.Header.Set(headers[i], headers[i+1])
	}
	w := httptest.NewRecorder()
	s.ServeHTTP(w, r)
	return w
}

func TestFilesComeCompressedAsTheClientAllows(t *testing.T) {
	s, _ := testSite()
	for _, c := range []struct{ path, accept, encoding, contentType, body string }{
		{"/", "gzip", "", "text/html", "<p>"}, // Too short to gain.
		{"/js/a.js", "gzip, br", "gzip", "text/javascript", script},
		{"/js/a.js", "", "", "text/javascript", script},
		{"/wasm/core.wasm", "gzip, deflate, br", "br", "application/wasm", "as brotli"},
		{"/wasm/core.wasm", "GZIP;q=0.5, br; q=0.0", "gzip", "application/wasm", "the program"},
		{"/wasm/core.wasm", "identity", "", "application/wasm", "the program"},
	} {
		w := get(s, c.path, "Accept-Encoding", c.accept)
		h := w.Header()
		var reader io.Reader = w.Body
		if h.Get("Content-Encoding") == "gzip" {
			reader, _ = gzip.NewReader(reader)
		}
		body, _ := io.ReadAll(reader)
		if h.Get("Content-Encoding") != c.encoding || !strings.HasPrefix(h.Get("Content-Type"), c.contentType) || string(body) != c.body {
			t.Errorf("%s with %q: %v %.40q", c.path, c.accept, h, body)
		}
		if h.Get("Access-Control-Allow-Origin") != "*" || h.Get("Vary") != "Accept-Encoding" {
			t.Errorf("%s: headers %v", c.path, h)
		}
	}
}

func TestACacheMayKeepAFileUntilItChanges(t *testing.T) {
	s, pages := testSite()
	etag := get(s, "/js/a.js").Header().Get("ETag")
	if w := get(s, "/js/a.js", "If-None-Match", "W/"+etag); w.Code != http.StatusNotModified || w.Body.Len() > 0 {
		t.Errorf("unchanged: status %d", w.Code)
	}
	if w := get(s, "/js/a.js", "If-None-Match", etag, "Accept-Encoding", "gzip"); w.Code != http.StatusOK {
		t.Errorf("another encoding: status %d", w.Code)
	}
	pages["js/a.js"] = &fstest.MapFile{Data: []byte(strings.ToUpper(script)), ModTime: time.Now()}
	if w := get(s, "/js/a.js", "If-None-Match", etag); w.Body.String() != strings.ToUpper(script) {
		t.Errorf("changed: status %d", w.Code)
	}
}

func TestOnlyFilesOfTheSiteAreServed(t *testing.T) {
	s, _ := testSite()
	for _, path := range []string{"/missing", "/js", "/js/", "/wasm", "/.hidden", "/js/../.hidden", "/../index.html", "//index.html"} {
		if w := get(s, path); w.Code != http.StatusNotFound {
			t.Errorf("%s: status %d", path, w.Code)
		}
	}
}

func TestExport(t *testing.T) {
	s, _ := testSite()
	folder := filepath.Join(t.TempDir(), "new", "public")
	// The second time, the site is exported over itself.
	for _, from := range []*Site{s, New(os.DirFS(folder))} {
		if err := from.Export(folder); err != nil {
			t.Fatal(err)
		}
		for name, want := range map[string]string{
			"index.html": "<p>", "js/a.js": script, "wasm/core.wasm": "the program", "wasm/core.wasm.br": "as brotli", ".hidden": "",
		} {
			if got, _ := os.ReadFile(filepath.Join(folder, name)); string(got) != want {
				t.Errorf("%s holds %.40q", name, got)
			}
		}
	}
}

func TestListenExplainsFailures(t *testing.T) {
	first, err := Listen(t.Context(), "--listen", "0")
	if err != nil {
		t.Fatal(err)
	}
	defer first.Close()
	if url := URL(first.Addr()); !strings.HasPrefix(url, "http://127.0.0.1:") {
		t.Errorf("a bare port is at %s", url)
	}
	for address, want := range map[string]string{
		first.Addr().String(): "is in use, perhaps by another copy of this program. Stop that, or pass --listen 127.0.0.1:0",
		"127.0.0.1":           "not an address and a port",
		"":                    "not an address and a port",
		"99999":               "invalid port",
	} {
		if _, err := Listen(t.Context(), "--listen", address); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v", address, err)
		}
	}
}
