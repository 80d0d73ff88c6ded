package twin

import (
	"slices"
	"time"

	"github.com/lcdtwin/lcdtwin/emulator"
)

// A twin that joins a running bus holds the pulses back, and follows three readings of them: 8-bit,
// 4-bit from the start of a byte, and 4-bit from the middle of one. Once one of them stands out, or
// all have come to the same state, it plays the pulses that way. Waiting loses nothing, since text
// has no known place until an address has been set, and the change of RS after that decides.

const (
	// maxPulses bounds the pulses that a lane keeps.
	maxPulses = 256

	splitByte    cost = 300 // RS or RW changes within a byte
	pauseInByte  cost = 60
	sentTooSoon  cost = 50
	sureMargin   cost = 80 // by which a reading must lead while the stream goes on
	likelyMargin cost = 30 // below which the transfers are only a guess
)

type joinState struct {
	Joined bool
	// Anchored says that RS or RW has changed, or that the bus has paused: evidence of the phase that
	// does not rest on a host's habits.
	Anchored bool
	// Guessing is set while pulses are played whose reading is not sure.
	Guessing bool
	Pause    pauseLength
	Readings [3]reading
	// Starts are the readings as they were before the first pulse that is held back.
	Starts [3]framing
}

// framing is the state of a controller's bus interface.
type framing struct {
	EightBit, MidByte bool
	// Held is the first nibble with its RS and RW, if Seen.
	Held emulator.Pins
	Seen bool
}

// A reading is one way to group pulses into bytes.
type reading struct {
	Framing framing
	Cost    cost
	Since   time.Duration // the end of the last byte
	With    emulator.Pins // that byte
	// Agreed holds, for each other reading, after how many pulses it came to the same state, or 0.
	Agreed [3]int16
}

func (t *Twin) beginJoin(l *lane) {
	l.joinState, l.pulses = joinState{}, l.pulses[:0]
	l.Starts = [3]framing{{EightBit: true}, {}, {MidByte: true}}
	for i, f := range l.Starts {
		l.Readings[i] = reading{Framing: f, Since: longAgo}
	}
	if !t.eightWires() {
		l.Readings[0].Cost = 10
	}
}

func (t *Twin) eightWires() bool { return t.config.Info.Wired&lowData != 0 }

func (t *Twin) join(l *lane, p *Pulse) {
	l.pulses = append(l.pulses, *p)
	if n := len(l.pulses); n > 1 && l.pulses[n-2].address() != p.address() {
		l.Anchored = true
	}
	for i := range l.Readings {
		r := &l.Readings[i]
		// Old evidence fades, so that a host's habits cannot outweigh one change of RS.
		r.Cost += t.read(r, l.pulses) - r.Cost/16
	}
	for i := range l.Readings {
		for j := range l.Readings {
			if r := &l.Readings[i]; r.Agreed[j] == 0 && r.Framing == l.Readings[j].Framing {
				r.Agreed[j] = int16(len(l.pulses))
			}
		}
	}
	if !t.tryJoin(l) && len(l.pulses) == maxPulses {
		t.forceJoin(l)
	}
}

func (t *Twin) joinAtPause(l *lane) {
	l.Anchored = true
	for i := range l.Readings {
		if r := &l.Readings[i]; r.Framing.MidByte {
			r.Cost += pauseInByte
		}
	}
	t.tryJoin(l)
}

// read moves a reading on by the last of the pulses, and returns what that costs.
func (t *Twin) read(r *reading, pulses []Pulse) cost {
	p, f := &pulses[len(pulses)-1], &r.Framing
	c := t.widthCost(f.EightBit, pulses) + rhythmCost(*f, pulses)
	if t.surelyBusy(&busyState{Since: r.Since, With: r.With}, p) {
		return c + sentTooSoon
	}
	whole := p.Pins
	switch {
	case f.EightBit:
	case !f.MidByte:
		*f = framing{MidByte: true, Held: p.Pins &^ lowData, Seen: true}
		return c
	case !f.Seen:
		*f = framing{}
		r.Since, r.With = p.Fall, p.address()|0x80 // whatever it was, it takes the usual time
		return c
	default:
		if f.Held&addressPins != p.address() {
			c += splitByte
		}
		whole = joined(&Pulse{Pins: f.Held}, p)
	}
	if !f.EightBit || t.eightWires() {
		c += byteCost(whole)
	}
	*f = framing{EightBit: f.EightBit}
	if whole&^0x1F == 0x20 {
		f.EightBit = whole&0x10 != 0
	}
	if !p.polls() {
		r.Since, r.With = p.Fall, whole
	}
	return c
}

// widthCost weighs the last pulse as evidence of the bus width.
func (t *Twin) widthCost(eightBit bool, pulses []Pulse) cost {
	p := &pulses[len(pulses)-1]
	if !t.eightWires() {
		// With four wires, a controller is in 8-bit mode only before and during initialisation.
		switch {
		case !eightBit, p.Resets():
			return 0
		case p.Pins&^lowData == 0x20:
			return pick[cost](len(pulses) > 1 && pulses[len(pulses)-2].Resets(), 0, 20)
		}
		return pick[cost](p.Pins&addressPins == emulator.RS, 100, 30)
	}
	if p.Reads() {
		return 0
	}
	// With eight, a 4-bit host leaves DB3-0 at rest, and most often all high or all low.
	low := p.Pins & lowData
	for i := len(pulses) - 2; i >= 0; i-- {
		if before := &pulses[i]; !before.Reads() {
			if before.Pins&lowData != low {
				return pick[cost](eightBit, 0, 40)
			}
			return pick[cost](eightBit && before.Nibble() != p.Nibble(), 25, 0)
		}
	}
	return pick[cost](!eightBit && low != 0 && low != lowData, 30, 0)
}

// rhythmCost weighs the last two gaps. Hosts wait longer between bytes than within one.
func rhythmCost(f framing, pulses []Pulse) cost {
	n := len(pulses)
	if f.EightBit || n < 3 {
		return 0
	}
	inner, outer := pulses[n-2].Fall-pulses[n-3].Fall, pulses[n-1].Fall-pulses[n-2].Fall
	if f.MidByte {
		inner, outer = outer, inner
	}
	return min(longer(inner, outer)/8, 15)
}

// lead returns the cheapest reading, and by how much it leads those that are in another state.
func (j *joinState) lead() (best int, margin cost, alone bool) {
	for i := range j.Readings {
		if j.Readings[i].Cost < j.Readings[best].Cost {
			best = i
		}
	}
	margin, alone = splitByte, true
	for _, r := range j.Readings {
		if r.Framing != j.Readings[best].Framing {
			margin, alone = min(margin, r.Cost-j.Readings[best].Cost), false
		}
	}
	return best, margin, alone
}

func (t *Twin) tryJoin(l *lane) bool {
	best, margin, alone := l.lead()
	if !alone && (margin < sureMargin || !l.Anchored) {
		return false
	}
	t.play(l, best)
	return true
}

// forceJoin plays the pulses in the likeliest way. If that is a guess, the join begins again.
func (t *Twin) forceJoin(l *lane) {
	if l.Joined || len(l.pulses) == 0 {
		return
	}
	for i := range l.Readings {
		if r := &l.Readings[i]; r.Framing.MidByte && len(l.pulses) < maxPulses {
			r.Cost += likelyMargin / 3
		}
	}
	best, margin, _ := l.lead()
	sure := margin >= likelyMargin && (l.Anchored || len(l.pulses) < maxPulses)
	t.play(l, best)
	if !sure {
		t.chip(l).Forget()
		t.beginJoin(l)
	}
}

// play hands the pulses to the controller, as one reading has them.
func (t *Twin) play(l *lane, best int) {
	// Where a rival is nearly as good, all is a guess up to the pulse at which the two agree.
	chosen, guessed := &l.Readings[best], 0
	for i, rival := range l.Readings {
		if i != best && rival.Cost-chosen.Cost < likelyMargin {
			guessed = max(guessed, pick(chosen.Agreed[i] == 0, len(l.pulses), int(chosen.Agreed[i])))
		}
	}
	pulses, chip, start := slices.Clone(l.pulses), t.chip(l), l.Starts[best]
	t.status.JoinPulses = int64(len(pulses))
	l.Joined, l.pulses, l.phaseState = true, l.pulses[:0], phaseState{}
	chip.EightBit, chip.MidByte = start.EightBit, false
	unguessed := chip.State

	for i := range pulses {
		l.Guessing = i < guessed
		if i == 0 && start.MidByte {
			t.announce(&pulses[0]) // half of a byte whose other half was not seen
		} else {
			t.take(l, &pulses[i])
		}
		if i == guessed-1 {
			// A guess is worth showing in the log, but only the state of the bus may rest on it.
			unguessed.EightBit, unguessed.MidByte, unguessed.Held = chip.EightBit, chip.MidByte, chip.Held
			chip.State, l.pulses = unguessed, l.pulses[:0]
		}
	}
	l.Guessing = false
	l.Last.Transfer = pulses[len(pulses)-1].Transfer
}
