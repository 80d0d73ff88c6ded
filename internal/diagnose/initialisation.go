package diagnose

import (
	"fmt"

	"github.com/lcdtwin/lcdtwin/emulator"
	"github.com/lcdtwin/lcdtwin/emulator/hd44780"
	"github.com/lcdtwin/lcdtwin/internal/bus"
	"github.com/lcdtwin/lcdtwin/internal/twin"
)

// initWait holds the gaps between the three 3s against Hitachi's chart.
func initWait(d *Doctor) rule {
	t := d.tally("init-wait")
	return rule{Observer: twin.Observer{Pulse: func(p *twin.Pulse) {
		h := &d.hosts[p.Controller]
		if h.resetCount != len(h.resets) || d.config.Info.Untimed || d.config.IgnoreBusy {
			return
		}
		for i, which := range []string{"first", "second"} {
			row, gap, where := afterFirstReset+i, h.resets[i+1].at-h.resets[i].at, h.resets[i+1]
			if needs := d.margins.rows[row].Limit; d.margins.judge(row, gap, where) && t.add(Warning, where) {
				t.say(fmt.Sprintf("Initialisation waited %s after the %s 0x3, and Hitachi's chart asks for more than %s.", against(gap, needs), which, Duration(needs)),
					"Wait 4.5 ms after the first 0x3 and 150 µs after the second, so that it also works after a restart of the host alone.")
			}
		}
	}}}
}

// initOrder finds a start that leaves the module's state to chance.
func initOrder(d *Doctor) rule {
	t := d.contentTally("init-order")
	return rule{meant: func(x *twin.Transfer) {
		h := &d.hosts[x.Controller]
		if _, ok := x.Written(); !ok || !h.fromStart || h.byInstruction || x.Whole || t.Count > 0 {
			return
		}
		switch {
		case !h.configured && t.add(Warning, ofTransfer(x)):
			t.say("Text was written before any Function Set, so the module is as its reset left it: 8-bit, with one line.",
				"Initialise first: begin(columns, rows), or Function Set, Display Control, Clear and Entry Mode Set.")
		case !x.Before.EightBit && t.add(Note, h.function):
			t.say("Initialisation does not begin with three 0x3 nibbles, so it works only straight after a clean power-on.",
				"Send 0x3, 0x3, 0x3 and 0x2 first, so that it also works after a restart of the host alone.")
		}
	}}
}

// functionChange finds a change of N or F after initialisation, which Hitachi forbids.
func functionChange(d *Doctor) rule {
	t := d.contentTally("function-change")
	return rule{meant: func(x *twin.Transfer) {
		h := &d.hosts[x.Controller]
		if h.resetCount == len(h.resets) && t.At >= h.resets[0].at {
			t.retract() // it was the start of a new initialisation
		}
		if x.Pins != 0 || !h.configured || !h.working || x.Before.Duty() == x.After.Duty() || x.Before.EightBit != x.After.EightBit {
			return
		}
		if t.add(Warning, ofTransfer(x)) {
			t.say(fmt.Sprintf("Function Set changed the module from %s to %s after initialisation. Hitachi forbids that, though modules seem to obey.",
				layout(x.Before), layout(x.After)), "Set the lines and the font once, before any other instruction.")
		}
	}}
}

func layout(s *hd44780.State) string {
	switch {
	case s.TwoLines:
		return "two lines"
	case s.TallFont:
		return "one line of 5x10"
	}
	return "one line of 5x8"
}

// displayOff finds text that nobody can see.
func displayOff(d *Doctor) rule {
	var lanes [2]struct {
		wasOn  bool // since the last initialisation
		hidden use  // text that was written since the display was last on
	}
	forget := func(e *bus.Event) {
		if e.Kind != bus.Expect {
			clear(lanes[:])
		}
	}
	transfer := func(x *twin.Transfer) {
		l, h := &lanes[x.Controller], &d.hosts[x.Controller]
		_, visible := visibleText(x)
		switch b, instruction := x.Instruction(); {
		case h.resetCount == len(h.resets):
			l.wasOn, l.hidden = false, use{}
		case x.After.DisplayOn:
			l.wasOn, l.hidden = l.wasOn || instruction && b&0xFC == 0x0C || x.Pins == emulator.RS || !h.fromStart, use{}
		case visible && !x.Ignored && !x.OutOfStep && !h.garbled:
			l.hidden.add(ofTransfer(x))
		}
	}
	return rule{Observer: twin.Observer{Transfer: transfer, Event: forget, Slip: func(s *twin.Slip) {
		if l := &lanes[s.Pulse.Controller]; l.hidden.at > s.Pulse.Fall {
			l.hidden = use{}
		}
	}}, findings: func() (found []Finding) {
		const fix = "Send Display Control 0x0C, or call display(). The datasheet's initialisation chart ends with the display off."
		for i, l := range lanes {
			switch {
			case l.hidden.count == 0 || d.hosts[i].garbled:
			case !l.wasOn && d.hosts[i].fromStart:
				found = append(found, l.hidden.finding("display-off", Error, "Text was written, but the display has never been switched on, so the glass stays blank.", fix))
			default:
				found = append(found, l.hidden.finding("display-off", Note, "Text was written while the display is switched off.", "Send Display Control 0x0C, or call display(), to show it."))
			}
		}
		return found
	}}
}
