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
	// Isolated says that the pulse came by itself, after a pause.
	Isolated bool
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
	Inner, Outer, Width, LastWidth time.Duration
	// Checkpoint is the controller at the start of the run, kept for resynchronising.
	Checkpoint hd44780.State
}

// follow looks for a slip that a pulse reveals, and then takes the pulse.
func (t *Twin) follow(l *lane, p *Pulse) {
	chip := t.chip(l)
	switch {
	case t.midRun(l) && p.address() != l.First.address():
		t.slip(l, t.locate(l, l.pulses))
	case !chip.EightBit && !chip.MidByte && t.endsTornByte(l, p) && t.heal(l, p):
		return
	}
	t.take(l, p)
}

// take delivers a pulse, and keeps the run.
func (t *Twin) take(l *lane, p *Pulse) {
	chip := t.chip(l)
	if l.Resets = pick(p.Resets(), min(l.Resets+1, 3), 0); l.Resets == 3 {
		l.Lost = false
	}
	width := p.Fall - p.Rise
	adapt(&l.Width, max(width, l.LastWidth)) // of two, so that a spike does not count
	l.LastWidth = width

	n := len(l.pulses)
	switch {
	case chip.EightBit || l.Lost || chip.MidByte && n == 0:
		l.pulses = l.pulses[:0]
		t.deliver(l, p)
		return
	case chip.MidByte:
	case n == 0 || n >= maxPulses || l.pulses[n-1].address() != p.address():
		if n > 0 && !l.pulses[0].Reads() {
			l.learn(l.pulses)
		}
		l.Cut = n >= maxPulses && l.pulses[n-1].address() == p.address()
		l.pulses = l.pulses[:0]
		if t.config.Resync {
			l.Checkpoint = chip.State
		}
	case l.Inner == 0 && !p.Reads():
		l.learn(l.pulses)
	}
	if t.deliver(l, p) {
		l.pulses = append(l.pulses, *p)
	}
}

// learn takes the host's rhythm from a run that is in step.
func (s *phaseState) learn(run []Pulse) {
	for i := 1; i < len(run); i++ {
		adapt(pick(i%2 == 1, &s.Inner, &s.Outer), run[i].Fall-run[i-1].Fall)
	}
}

// adapt believes a shorter time at once and a longer one slowly, since interrupts and work only
// ever add to a time.
func adapt(usual *time.Duration, seen time.Duration) {
	if *usual == 0 || seen < *usual {
		*usual = seen
	} else {
		*usual += min(seen-*usual, *usual) / 16
	}
}

// endsTornByte says whether a pulse that the controller will ignore as busy is, by its rhythm, the
// second half of a byte: its first half has just completed another, or noise has completed it.
func (t *Twin) endsTornByte(l *lane, p *Pulse) bool {
	n := len(l.pulses)
	if n < 2 || l.Inner == 0 || l.pulses[n-1].address() != p.address() || !t.surelyBusy(&l.busyState, p) {
		return false
	}
	usual := 2*l.Inner + t.config.Info.Resolution
	first, second := &l.pulses[n-2], &l.pulses[n-1]
	return p.Fall-second.Fall <= usual && (second.Fall-first.Fall > usual || t.noise(l, first) || t.noise(l, second))
}

// heal reports the slip that endsTornByte found, and says whether it has used the pulse up.
func (t *Twin) heal(l *lane, p *Pulse) bool {
	n := len(l.pulses)
	if !t.config.Resync {
		lone := &l.pulses[pick(t.noise(l, &l.pulses[n-1]), n-1, n-2)]
		t.report(&Slip{Pulse: *lone, Extra: t.noise(l, lone), Garbled: 2, Regained: true, Healed: true})
		l.pulses = l.pulses[:0]
		return false
	}
	t.announce(p)
	l.pulses = append(l.pulses, *p)
	t.slip(l, t.locate(l, l.pulses))
	return true
}

// checkSilence finds a slip if the bus has been silent for a while in the middle of a byte, much
// longer than the host ever waits there.
func (t *Twin) checkSilence(l *lane, silence time.Duration) {
	// A script's pauses are its author's, and initialisation pauses between its 3s.
	if t.midRun(l) && !t.config.Info.Script && !l.First.Resets() && l.Inner > 0 && silence > 8*l.Inner+t.config.Info.Resolution {
		t.slip(l, t.locate(l, l.pulses))
	}
}

// checkEnd looks for a slip when the stream ends in the middle of a byte. A capture may simply have
// been stopped there, and a script may be waiting for its next line.
func (t *Twin) checkEnd(l *lane) {
	if !t.midRun(l) {
		return
	}
	at := t.locate(l, l.pulses)
	if at.gain > slipCost || t.config.Info.Script && at.gain > likelyMargin/2 && at.pulse < len(l.pulses)-1 {
		t.slip(l, at)
	} else if silence := t.now - l.pulses[len(l.pulses)-1].Fall; silence > time.Millisecond && !t.config.Info.Untimed {
		t.checkSilence(l, silence)
	}
}

func (t *Twin) midRun(l *lane) bool { return t.chip(l).MidByte && len(l.pulses) > 0 }

func (t *Twin) slip(l *lane, at *place) {
	s := Slip{Pulse: l.pulses[at.pulse], Extra: at.extra, Garbled: len(l.pulses) - 1 - at.pulse, Regained: t.config.Resync}
	s.Isolated = s.Garbled == 0 && s.Pulse.Fall-l.Since >= pauses[shortPause]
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
