package emulator_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/lcdtwin/lcdtwin/emulator"
	"github.com/lcdtwin/lcdtwin/emulator/rom"
)

// module runs steps: a number is an instruction, and a string is written.
func module(tb testing.TB, name string, steps ...any) *emulator.Module {
	tb.Helper()
	spec, err := emulator.Lookup(name)
	if err != nil {
		tb.Fatal(err)
	}
	m := emulator.New(spec)
	for _, step := range steps {
		if instruction, ok := step.(int); ok {
			m.Command(byte(instruction))
		} else {
			fmt.Fprint(m, step)
		}
	}
	return m
}

func TestScreens(t *testing.T) {
	for _, test := range []struct {
		name, module string
		steps        []any
		want         string
	}{
		{"row 1 overflows into row 3", "20x4", []any{0x38, "abcdefghijklmnopqrstUV"}, `
			|abcdefghijklmnopqrst|
			|                    |
			|UV                  |
			|                    |`},
		{"a shift moves row 3 into row 1", "20x4", []any{0x38, 0x94, "three", 0xD4, "four", 0x18, 0x18}, `
			|                  th|
			|                  fo|
			|ree                 |
			|ur                  |`},
		{"a right shift brings the end of each line round", "8x2", []any{0x38, "a", 0xA7, "bc", 0xE7, "d", 0x1C}, `
			|ba      |
			|dc      |`},
		{"one line is a ring of 80", "8x1", []any{"a", 0xCF, "z", 0x1C}, `
			|za      |`},
		{"each half of a split row scrolls by itself", "16x1", []any{0x38, "abcdefgh", 0xC0, "ijklmnop", 0x18}, `
			|bcdefgh jklmnop |`},
		{"one-line mode leaves rows 2 and 4 undriven", "16x4", []any{"one", 0xC0, "two", 0x90, "three"}, `
			|one             |
			|                |
			|three           |
			|                |`},
		{"autoscroll keeps the cursor in place", "8x2", []any{0x38, 0x07, 0x86, "abc"}, `
			|   abc  |
			|        |`},
		{"Clear undoes the shift", "8x2", []any{0x38, "old", 0x18, 0x01, "new"}, `
			|new     |
			|        |`},
	} {
		want := strings.TrimSpace(strings.ReplaceAll(test.want, "\t", ""))
		if got := module(t, test.module, test.steps...).Screen().String(); got != want {
			t.Errorf("%s:\n%s\nwant\n%s", test.name, got, want)
		}
	}
}

func TestDots(t *testing.T) {
	const tall = "\x01\x02\x03\x04\x05\x06\x07\x08\x09\x0A\x0B"
	letterT := rom.Glyph{0x1F, 4, 4, 4, 4, 4, 4}
	for _, test := range []struct {
		name, module string
		steps        []any
		row          int
		want         rom.Glyph
	}{
		{"a ROM glyph", "16x2", []any{0x38, 0x0C, "T"}, 0, letterT},
		{"the display is off", "16x2", []any{0x38, 0x0B, "T", 0x02}, 0, rom.Glyph{}},
		{"the cursor is row 8", "16x2", []any{0x38, 0x0E, "T", 0x02}, 0, rom.Glyph{0x1F, 4, 4, 4, 4, 4, 4, 0x1F}},
		{"code 0x09 repeats 0x01, less the top bits", "16x2", []any{0x38, 0x0C, 0x48, "\xE1\x02\x03\x04\x05\x06\x07\x08", 0x80, "\x09"}, 0,
			rom.Glyph{1, 2, 3, 4, 5, 6, 7, 8}},
		{"5x8 cuts a tall glyph", "16x2", []any{0x3C, 0x0C, "\xFF"}, 0, rom.Glyph{31, 31, 31, 31, 31, 31, 31, 31}},
		{"5x10 takes 11 rows of CGRAM and ignores bit 0", "16x1-linear", []any{0x34, 0x0C, 0x50, tall, 0x80, "\x03"}, 0,
			rom.Glyph{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}},
		{"5x10 on two rows spills into row 2, cursor and all", "16x2", []any{0x34, 0x0E, "\xE7", 0x02}, 1, rom.Glyph{0x01, 0x0E, 0x1F}},
	} {
		if got := module(t, test.module, test.steps...).Screen().Cells[test.row][0].Dots; got != test.want {
			t.Errorf("%s: got % X, want % X", test.name, got, test.want)
		}
	}
}

func TestBlinkTakes102400Clocks(t *testing.T) {
	const phase = 409600 * time.Microsecond // at this module's 250 kHz
	m := module(t, "08lcd-16x2", 0x38, 0x0D)
	for at, lit := range map[time.Duration]byte{phase - 1: 0, phase: 0x1F, 2*phase - 1: 0x1F, 2 * phase: 0} {
		s := m.ScreenAt(at)
		if dots := s.Cells[0][0].Dots; dots[0] != lit || dots[7] != lit || (at+s.NextBlink)%phase != 0 {
			t.Errorf("at %v the cell is % X, and changes in %v", at, dots, s.NextBlink)
		}
	}
}

func TestDutyAndUndrivenRows(t *testing.T) {
	for function, want := range map[int][2]int{0x30: {8, 0}, 0x34: {11, 3}, 0x38: {16, 8}, 0x3C: {16, 8}} {
		cell := module(t, "16x2", function).Screen().Cells[1][0]
		if got := [2]int{cell.Duty, cell.Driven}; got != want {
			t.Errorf("after %02X, row 2 has the duty and the driven rows %v, want %v", function, got, want)
		}
	}
}

func TestSecondController(t *testing.T) {
	m, now := module(t, "40x4"), 50*time.Millisecond
	pulse := func(strobe, p emulator.Pins) emulator.Pins {
		now += time.Millisecond
		bus := m.SetPins(now, p|strobe)
		m.SetPins(now+time.Microsecond, p)
		return bus & emulator.Data
	}
	pulse(emulator.E|emulator.E2, 0x38)
	pulse(emulator.E, emulator.RS|'1')
	pulse(emulator.E2, 0xC1)
	pulse(emulator.E2, emulator.RS|'4')
	if got := strings.Fields(strings.Join(m.Screen().Text(), "|")); strings.Join(got, "") != "1|||4" {
		t.Errorf("got\n%s", m.Screen())
	}
	if first, second := pulse(emulator.E, emulator.RW), pulse(emulator.E2, emulator.RW); first != 0x01 || second != 0x42 {
		t.Errorf("the addresses are %02X and %02X, want 01 and 42", first, second)
	}
}

func TestASpecOfOnesOwnNeedsOnlyASize(t *testing.T) {
	m := emulator.New(emulator.Spec{Columns: 4, Rows: 2})
	m.Command(0x38, 0x0F, 0xC1)
	fmt.Fprint(m, "ok")
	if got := m.Screen().String(); got != "|    |\n| ok |" {
		t.Errorf("got\n%s", got)
	}
}

// BenchmarkSetPins has the target of 50 million changes a second, with no allocation.
func BenchmarkSetPins(b *testing.B) {
	m := module(b, "16x2", 0x28, 0x0C)
	now := m.Now()
	b.ReportAllocs()
	for b.Loop() {
		now += 50 * time.Microsecond
		for _, p := range [...]emulator.Pins{0x40, 0x40 | emulator.E, 0x40, 0x10, 0x10 | emulator.E, 0x10} {
			m.SetPins(now, emulator.RS|p)
		}
	}
	b.ReportMetric(6*float64(b.N)/b.Elapsed().Seconds()/1e6, "Mchanges/s")
}
