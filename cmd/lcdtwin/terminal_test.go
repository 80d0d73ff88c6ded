//go:build unix

package main

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/creack/pty"
)

// A trickle gives zeros for ever, too slowly to fill a disk.
type trickle struct{}

func (trickle) Read(p []byte) (int, error) {
	time.Sleep(2 * time.Millisecond)
	clear(p)
	return len(p), nil
}

// A pipe that never ends shows progress on a terminal, and Ctrl-C stops it.
func TestProgressAndInterrupt(t *testing.T) {
	t.Parallel()
	screen, terminal, err := pty.Open()
	if err != nil {
		t.Skipf("skipped: no pseudo-terminal: %v", err)
	}
	defer screen.Close()
	cmd := exec.CommandContext(t.Context(), "lcdtwin", "show", "-", "--rate", "1M")
	cmd.Stdin, cmd.Stderr = trickle{}, terminal
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	terminal.Close()
	seen := bufio.NewReader(screen)
	for text := ""; !strings.Contains(text, "Reading"); {
		if text, err = seen.ReadString('\r'); err != nil {
			t.Fatalf("no progress was shown: %q, %v", text, err)
		}
	}
	if err := cmd.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	rest, _ := io.ReadAll(seen) // A terminal ends with an error.
	if _ = cmd.Wait(); cmd.ProcessState.ExitCode() != 2 || !strings.Contains(string(rest), "lcdtwin: interrupted") {
		t.Errorf("exit code %d after %q", cmd.ProcessState.ExitCode(), rest)
	}
}
