package diagnose

import (
	"fmt"

	"github.com/lcdtwin/lcdtwin/emulator"
	"github.com/lcdtwin/lcdtwin/internal/twin"
)

// knowsGlass says whether the module is the user's word, and not merely the default. A script's
// author sees the glass that it runs on.
func (d *Doctor) knowsGlass() bool { return d.config.Named || d.config.Info.Script }

// lineMode finds a line mode that does not suit the glass.
func lineMode(d *Doctor) rule {
	t := d.contentTally("line-mode")
	spec := &d.config.Spec
	return rule{meant: func(x *twin.Transfer) {
		h := &d.hosts[x.Controller]
		address, ok := visibleText(x)
		if !ok || x.Before.TwoLines == spec.TwoLines() || !h.configured && (!h.fromStart || !x.Before.DisplayOn) {
			return
		}
		second := h.asked >= 0x40
		severity, where := Warning, h.function
		if !h.configured {
			where = ofTransfer(x)
		}
		switch {
		case second:
			severity = Error
		case !d.knowsGlass():
			return
		case spec.Split && int(address) >= spec.Columns/2 && x.Before.Shift == 0:
			severity, where = Error, ofTransfer(x)
		}
		// It is one fault, however much text follows.
		if t.Severity != severity && t.add(severity, where) {
			t.say(lineModeWords(spec))
		}
	}}
}

func lineModeWords(spec *emulator.Spec) (message, fix string) {
	const twoLines = "Set N=1: Function Set 0x28 on four wires or 0x38 on eight"
	switch {
	case spec.Split:
		return "The module is in one-line mode, but this 16x1 glass is wired as two lines of 8, so its right half is never driven.",
			twoLines + ", or begin(8, 2). Write the right half from address 0x40, which is setCursor(0, 1)."
	case spec.Rows == 1:
		return "The module is in two-line mode, but this glass has one line, so text at 0x40 and above never shows, and the rest is fainter.",
			fmt.Sprintf("Set N=0: Function Set 0x20 on four wires or 0x30 on eight, or begin(%d, 1).", spec.Columns)
	}
	undriven := "row 2 is"
	if spec.Rows > 2 {
		undriven = "rows 2 and 4 are"
	}
	return fmt.Sprintf("The module is in one-line mode, so %s never driven, and the rest is darker.", undriven),
		fmt.Sprintf("%s, or begin(%d, %d).", twoLines, spec.Columns, spec.Rows)
}

// rowOffsets finds rows that are addressed as on another size of module.
func rowOffsets(d *Doctor) rule {
	spec, a := &d.config.Spec, &d.addresses
	return rule{findings: func() []Finding {
		if !d.knowsGlass() || spec.Controllers() > 1 || spec.Rows == 1 || a.shifted.count > 0 {
			return nil
		}
		if spec.Rows == 2 {
			return a.secondRowOffset(spec)
		}
		return a.lowerRowOffsets(spec)
	}}
}

// secondRowOffset finds a host that takes row 2 to follow row 1.
func (a *addressUse) secondRowOffset(spec *emulator.Spec) []Finding {
	// A marquee starts just off the glass too, but leaves row 1 empty for it.
	row1, _ := within(&a.shown, 0, spec.Columns-1)
	if row2, _ := within(&a.written, 0x40, 0x67); row2.count > 0 || row1.count == 0 {
		return nil
	}
	for _, start := range []int{spec.Columns, 0x20} {
		if start >= spec.Columns && start < 0x28 && a.started[start].count > 0 && a.shown[start].count > 0 {
			return one(a.started[start].spot, "row-offsets", Error,
				fmt.Sprintf("Text starts at address 0x%02X, which is off the glass, and row 2 gets none. Row 2 does not follow row 1: it starts at 0x40.", start),
				"Send 0xC0 for the start of row 2, or call setCursor(0, 1).")
		}
	}
	return nil
}

// lowerRowOffsets finds a host that starts rows 3 and 4 where a glass of another width does.
func (a *addressUse) lowerRowOffsets(spec *emulator.Spec) []Finding {
	right := spec.Columns
	for _, wrong := range []int{0x10, 0x14, 0x20} {
		severity := a.suspicion(right, wrong)
		if severity == "" {
			continue
		}
		first, _ := within(&a.started, wrong, wrong+right-1)
		if row4, _ := within(&a.started, 0x40+wrong, 0x40+wrong+right-1); first.count == 0 {
			first = row4
		}
		effect := fmt.Sprintf("start %d columns in", wrong-right)
		if wrong < right {
			effect = fmt.Sprintf("start in the last %d columns of rows 1 and 2", right-wrong)
		}
		return one(first.spot, "row-offsets", severity,
			fmt.Sprintf("Rows 3 and 4 seem to be addressed from 0x%02X and 0x%02X, but on a %s module they begin at 0x%02X and 0x%02X, so they %s.",
				wrong, 0x40+wrong, spec.Name, right, 0x40+right, effect),
			fmt.Sprintf("Give the library the true size, or the row offsets 0x00, 0x40, 0x%02X and 0x%02X.", right, 0x40+right))
	}
	return nil
}

// suspicion says how sure it is that a host takes row 3 to start at one address, not at another.
func (a *addressUse) suspicion(right, wrong int) Severity {
	startsRow3, startsRow4 := a.started[wrong].count > 0, a.started[0x40+wrong].count > 0
	switch {
	case wrong == right || inBothLines(&a.started, right, right) > 0:
		return ""
	case wrong < right:
		// A field at the end of row 1 starts there too, but does not run on into row 3.
		if a.runsFrom(wrong, wrong, right) {
			return Error
		}
		return ""
	case inBothLines(&a.written, right, wrong-1) > 0:
		return ""
	case a.runsFrom(wrong, 2*right-1, 2*right):
		return Error
	// Text may be indented on purpose. If it is, rows 1 and 2 are likely to be so too.
	case wrong != 0x14 || inBothLines(&a.started, 1, wrong-right) > 0:
		return ""
	case startsRow3 && startsRow4:
		return Error
	case startsRow3 || startsRow4:
		return Warning
	}
	return ""
}

// runsFrom says whether text that began between two places of a line has reached a later one.
func (a *addressUse) runsFrom(first, last, reaches int) bool {
	for _, line := range []int{0, 0x40} {
		for place := reaches; place < reaches+4; place++ {
			address := line + place
			if place >= 0x28 {
				address = 0x40 - line + place - 0x28
			}
			if origin := int(a.origin[address]) - line; a.shown[address].count > 0 && origin >= first && origin <= last {
				return true
			}
		}
	}
	return false
}

// offGlass finds text that lands where the glass has no cell.
func offGlass(d *Doctor) rule {
	spec, a := &d.config.Spec, &d.addresses
	return rule{findings: func() []Finding {
		if a.shifted.count > 0 || !d.knowsGlass() && d.likelySize() != "" {
			return nil
		}
		hidden := a.shown
		for row := range spec.Rows {
			for column := range spec.Columns {
				_, address := spec.Address(column, row)
				hidden[address] = use{}
			}
		}
		first, address := within(&hidden, 0, len(hidden)-1)
		if first.count == 0 {
			return nil
		}
		f := first.finding("off-glass", Warning,
			fmt.Sprintf("Text was written to address 0x%02X, which a %s module does not show. A row does not run on into the next.", address, spec.Name),
			"Move to the next row with setCursor, shorten the text, or scroll the display.")
		f.Count = first.count
		return []Finding{f}
	}}
}

// invalidAddress finds the use of a DDRAM address that does not exist.
func invalidAddress(d *Doctor) rule {
	t := d.contentTally("invalid-address")
	return rule{meant: func(x *twin.Transfer) {
		h := &d.hosts[x.Controller]
		if x.Pins&emulator.RS == 0 || !h.fresh || x.Before.Valid(h.asked) || !t.add(Warning, h.askedAt) {
			return
		}
		valid := "0x00 to 0x4F"
		if x.Before.TwoLines {
			valid = "0x00 to 0x27, or 0x40 to 0x67 for line 2, which starts at hexadecimal 40"
		}
		t.say(fmt.Sprintf("The DDRAM address 0x%02X does not exist. The twin takes it as 0x%02X; real modules differ.", h.asked, byte(x.Address)),
			"Use "+valid+".")
	}}
}

// readWithoutAddress finds a read of the data register that nothing has loaded.
func readWithoutAddress(d *Doctor) rule {
	t := d.contentTally("read-without-address")
	var stale [2]bool
	return rule{meant: func(x *twin.Transfer) {
		b, instruction := x.Instruction()
		switch {
		case x.Pins == emulator.RS, instruction && b > 0 && b < 0x04:
			stale[x.Controller] = true
		case instruction && (b >= 0x40 || b&0xF8 == 0x10):
			stale[x.Controller] = false
		case x.Pins == emulator.RS|emulator.RW:
			if stale[x.Controller] && t.add(Warning, ofTransfer(x)) {
				t.say("RAM was read with no address set since the last write, Clear or Home, so the first byte is stale.",
					"Set the address just before reading.")
			}
			stale[x.Controller] = false
		}
	}}
}
