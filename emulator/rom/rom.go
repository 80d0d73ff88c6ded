// Package rom holds the character generator ROMs of HD44780 controllers, and maps their codes to
// Unicode and back.
package rom

import (
	_ "embed"
	"encoding/hex"
	"fmt"
	"strconv"
	"strings"
	"sync"
)

// Each line of a table is a code, its Unicode code point or "-", and its dot rows from the top,
// all in hexadecimal. Blank codes have no line.
var (
	//go:embed a00.txt
	tableA00 string
	//go:embed a02.txt
	tableA02 string
	//go:embed cyrillic.txt
	tableCyrillic string
)

// A ROM names one character generator mask. The zero value is A00.
type ROM uint8

// The ROMs.
const (
	A00      ROM = iota // English and Japanese, in almost every module
	A02                 // European
	Cyrillic            // English and Cyrillic, as in Winstar's "CT" modules
)

// Height is the number of dot rows in the tallest character cell, the cursor's row included.
const Height = 11

// A Glyph is a character's dot rows from the top. Bit 4 is the left dot.
type Glyph [Height]byte

// Unnamed is what [ROM.Rune] gives for a glyph that Unicode does not have.
const Unnamed = '▯'

type font struct {
	glyphs [256]Glyph
	runes  [256]rune
	codes  map[rune]byte
}

var masks = [...]struct {
	name string
	font func() *font
}{
	A00:      {"a00", load(tableA00, aliasesA00)},
	A02:      {"a02", load(tableA02, aliasesA02)},
	Cyrillic: {"cyrillic", load(tableCyrillic, aliasesCyrillic)},
}

// All returns every ROM.
func All() []ROM { return []ROM{A00, A02, Cyrillic} }

// Lookup finds a ROM by its name, in any letter case.
func Lookup(name string) (ROM, error) {
	for _, r := range All() {
		if strings.EqualFold(name, r.String()) {
			return r, nil
		}
	}
	return A00, fmt.Errorf("unknown ROM %q; choose a00, a02 or cyrillic", name)
}

// String returns the name that [Lookup] takes.
func (r ROM) String() string { return masks[r].name }

// Glyph returns the dots of a code. Codes below 0x10 belong to CGRAM and are blank here.
func (r ROM) Glyph(code byte) Glyph { return masks[r].font().glyphs[code] }

// Rune returns the character that a code shows: a space if it is blank, ⓪ to ⑦ for the custom
// characters, and [Unnamed] if Unicode has nothing like it. It is never a control character.
func (r ROM) Rune(code byte) rune { return masks[r].font().runes[code] }

// Code returns the code that shows c, or a character that looks the same, such as ° for ﾟ.
func (r ROM) Code(c rune) (code byte, ok bool) {
	code, ok = masks[r].font().codes[c]
	return code, ok
}

func load(table string, aliases aliases) func() *font {
	return sync.OnceValue(func() *font {
		f := &font{codes: map[rune]byte{}}
		for code := range f.runes {
			f.runes[code] = ' '
		}
		for code := range 16 {
			f.name(byte(code), []rune("⓪①②③④⑤⑥⑦")[code%8])
		}
		for line := range strings.Lines(table) {
			f.add(strings.Fields(line))
		}
		aliases.apply(f)
		return f
	})
}

// add takes one line of a table. The tables are checked by their checksums, so it cannot fail.
func (f *font) add(fields []string) {
	code, _ := strconv.ParseUint(fields[0], 16, 8)
	_, _ = hex.Decode(f.glyphs[code][:], []byte(fields[2]))
	if point, err := strconv.ParseInt(fields[1], 16, 32); err == nil {
		f.name(byte(code), rune(point))
	} else {
		f.runes[code] = Unnamed
	}
}

// name gives a code its character. Where a character has two codes, the lower one encodes it.
func (f *font) name(code byte, c rune) {
	f.runes[code] = c
	if _, taken := f.codes[c]; !taken {
		f.codes[c] = code
	}
}
