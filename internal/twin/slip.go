package twin

import (
	"time"

	"github.com/lcdtwin/lcdtwin/emulator/hd44780"
)

// A 4-bit controller that misses a pulse, or takes noise for one, pairs all later nibbles wrongly.
// A change of RS or RW is a sure start of a byte, so a lane keeps the run of pulses since the last
// one. When a run turns out to have an odd length, locate finds the place.

// slipCost is what it costs to suppose a slip where nothing proves one.
const slipCost cost = 90

// A Slip is a loss of the nibble phase.
type Slip struct {
	// Pulse is the one that has no partner.
	Pulse Pulse
	// Extra says that the pulse looks like noise, and not like the rest of a byte.
	Extra bool
	// Garbled is how many later pulses were paired wrongly before the slip showed.
	Garbled int
	// Regained says that the twin is in step again, and Healed that a real module is so too,
	// because it ignores the next pulse as busy.
	Regained, Healed bool
}

type phaseState struct {
	// Lost says that the controller is out of step, until the host initialises it again.
	Lost bool
	// Resets counts the 3s in a row.
	Resets uint8
	// Cut says that the run was too long to keep, so that it does not begin at a sure start.
	Cut bool
	// Inner and Outer are the host's usual gaps within a byte and between bytes, and Width is that
	// of its pulses. Each is 0 until known.
	Inner, Outer, Width time.Duration
	// Checkpoint is the controller at the start of the run, kept for resynchronising.
	Checkpoint hd44780.State
}

// follow looks for a slip that a pulse reveals, and then takes the pulse.
func (t *Twin) follow(l *lane, p *Pulse) {
	chip := t.chip(l)
	if !chip.EightBit && !l.Lost && len(l.pulses) > 0 {
		switch {
		case chip.MidByte && p.address() != l.First.address():
			t.slip(l, t.locate(l, l.pulses))
		case !chip.MidByte && t.endsTornByte(l, p):
			if t.heal(l, p) {
				return
			}
		}
	}
	t.take(l, p)
}

// take delivers a pulse, and keeps the run.
func (t *Twin) take(l *lane, p *Pulse) {
	chip := t.chip(l)
	if l.Resets = pick(p.Resets(), min(l.Resets+1, 3), 0); l.Resets == 3 {
		l.Lost = false
	}
	if chip.EightBit || l.Lost {
		l.pulses, l.Cut = l.pulses[:0], false
		t.deliver(l, p)
		return
	}
	if n := len(l.pulses); !chip.MidByte && (n == 0 || n >= maxPulses || l.pulses[n-1].address() != p.address()) {
		l.learn(l.pulses)
		l.Cut = n >= maxPulses && l.pulses[n-1].address() == p.address()
		l.pulses = l.pulses[:0]
		if t.config.Resync {
			l.Checkpoint = chip.State
		}
	}
	if t.deliver(l, p) {
		l.pulses = append(l.pulses, *p)
	}
}

// learn takes the host's rhythm from a run that ended in step. A shorter time is believed at once
// and a longer one slowly, since interrupts and work only ever add to a gap.
func (s *phaseState) learn(run []Pulse) {
	if len(run) == 0 || run[0].Reads() {
		return
	}
	adapt := func(usual *time.Duration, seen time.Duration) {
		if *usual == 0 || seen < *usual {
			*usual = seen
		} else {
			*usual += min(seen-*usual, *usual) / 16
		}
	}
	adapt(&s.Width, run[0].Fall-run[0].Rise)
	for i := 1; i < len(run); i++ {
		adapt(pick(i%2 == 1, &s.Inner, &s.Outer), run[i].Fall-run[i-1].Fall)
	}
}

// endsTornByte says whether a pulse that the controller will ignore as busy is, by its rhythm, the
// second half of a byte whose first half has just completed another.
func (t *Twin) endsTornByte(l *lane, p *Pulse) bool {
	n := len(l.pulses)
	if n < 2 || l.Inner == 0 || l.pulses[n-1].address() != p.address() || !t.surelyBusy(&l.busyState, p) {
		return false
	}
	usual := 2*l.Inner + t.config.Info.Resolution
	last := &l.pulses[n-1]
	return p.Fall-last.Fall <= usual && (last.Fall-l.pulses[n-2].Fall > usual || t.noise(l, &l.pulses[n-2]))
}

// heal reports the slip that endsTornByte found, and says whether it has used the pulse up.
func (t *Twin) heal(l *lane, p *Pulse) bool {
	n := len(l.pulses)
	if !t.config.Resync {
		t.report(&Slip{Pulse: l.pulses[n-2], Extra: t.noise(l, &l.pulses[n-2]), Garbled: 2, Regained: true, Healed: true})
		l.pulses = l.pulses[:0]
		return false
	}
	t.announce(p)
	l.pulses = append(l.pulses, *p)
	t.slip(l, t.locate(l, l.pulses))
	return true
}

// checkPause looks for a slip when the bus pauses in the middle of a byte.
func (t *Twin) checkPause(l *lane) {
	// A script's pauses are its author's, and initialisation pauses between its 3s.
	if t.config.Info.Script || l.First.Resets() || l.Inner == 0 || l.Inner > pauses[l.Pause].from/8 {
		return
	}
	var evidence cost
	for _, pause := range pauses[:l.Pause+1] {
		evidence += pause.midByte
	}
	t.suspect(l, evidence)
}

// checkEnd looks for a slip when the stream ends in the middle of a byte, as a capture well may.
func (t *Twin) checkEnd(l *lane) {
	// A script that ends so has no such excuse, unless it is the last nibble that is alone.
	if at := t.locateIfMidByte(l); at != nil && (at.gain > slipCost || t.config.Info.Script && at.gain > likelyMargin/2 && at.first < at.bytes) {
		t.slip(l, at)
	}
}

func (t *Twin) suspect(l *lane, evidence cost) {
	if at := t.locateIfMidByte(l); at != nil && at.gain+evidence > slipCost {
		t.slip(l, at)
	}
}

func (t *Twin) locateIfMidByte(l *lane) *place {
	if !t.chip(l).MidByte || l.Lost || len(l.pulses) == 0 {
		return nil
	}
	return t.locate(l, l.pulses)
}

func (t *Twin) slip(l *lane, at *place) {
	s := Slip{Pulse: l.pulses[at.pulse], Extra: at.extra, Garbled: len(l.pulses) - 1 - at.pulse, Regained: t.config.Resync}
	if t.config.Resync {
		t.repair(l, at)
	}
	l.Lost, l.pulses = !t.config.Resync, l.pulses[:0]
	t.report(&s)
}

func (t *Twin) report(s *Slip) {
	t.status.Slips++
	for _, o := range t.observers {
		if o.Slip != nil {
			o.Slip(s)
		}
	}
}
