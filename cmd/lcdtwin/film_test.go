package main

import (
	"image/gif"
	"slices"
	"strings"
	"testing"
)

func TestGIFsKeepTime(t *testing.T) {
	t.Parallel()
	for script, want := range map[string][]int{
		`begin(16, 2); print("one"); delay(500); clear(); print("two"); delay(1000)`: {50, 100},
		`begin(16, 2); blink(); print("x"); delay(1400)`:                             {38, 38, 38},
	} {
		folder := t.TempDir()
		if err := writeFiles(folder, map[string][]byte{"a.lcd": []byte(script)}); err != nil {
			t.Fatal(err)
		}
		picture, err := gif.DecodeAll(strings.NewReader(run(t, folder, "show", "a.lcd", "--format", "gif", "--pixels", "200").stdout))
		if err != nil {
			t.Fatal(err)
		}
		// Blinking runs from power-on, so its first and last phases are cut short.
		got := picture.Delay
		if len(got) > len(want) {
			got, want = got[1:len(got)-1], want[:len(got)-2]
		}
		if !slices.EqualFunc(got, want, func(a, b int) bool { return a-b <= 1 && b-a <= 1 }) {
			t.Errorf("%s: the delays are %v hundredths, want %v", script, picture.Delay, want)
		}
	}
}
