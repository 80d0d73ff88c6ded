//go:build !linux

package live

import (
	"os"
	"os/exec"
)

func widenPipe(*os.File) {}

func detach(*exec.Cmd) {}
