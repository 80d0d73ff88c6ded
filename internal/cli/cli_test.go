package cli

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
)

func TestExitCodes(t *testing.T) {
	for _, c := range []struct {
		err  error
		code int
		said string
	}{
		{nil, 0, ""},
		{Exit(Findings), 1, ""},
		{fmt.Errorf("a.sr: %w", context.Canceled), 130, ""},
		{errors.New("23°C\x1b[2J\u009b\u202e\r\n\tnext"), 2, "x: 23°C\uFFFD[2J\uFFFD\uFFFD\uFFFD\n\tnext\n"},
	} {
		var said strings.Builder
		if code := (Command{Name: "x"}).exitCode(&said, c.err); code != c.code || said.String() != c.said {
			t.Errorf("%q: exit code %d, after %q", c.err, code, said.String())
		}
	}
}
