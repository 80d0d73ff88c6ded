package diagnose

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/lcdtwin/lcdtwin/emulator"
	"github.com/lcdtwin/lcdtwin/internal/twin"
)

const (
	// orderSample is how many writes, from the start, are tried in other wire orders.
	orderSample = 200
	// Another order must make the whole less odd by twice this, and the instructions by half of it:
	// text alone may be katakana, which crossed wires would turn into letters.
	orderMargin = 40
)

// An order says, for each data pin of the module, which of the host's wires reaches it.
type order [8]uint8

var straight = order{0, 1, 2, 3, 4, 5, 6, 7}

// wireOrder finds crossed data wires: the first writes make sense in another order, and not as they are.
func wireOrder(d *Doctor) rule {
	var writes []emulator.Pins
	var first spot
	var judged int
	var found []Finding
	return rule{
		Observer: twin.Observer{Pulse: func(p *twin.Pulse) {
			if len(writes) == 0 {
				first = ofPulse(p)
			}
			if len(writes) < orderSample && !p.Reads() && p.Controller == 0 {
				writes = append(writes, p.Pins)
			}
		}},
		findings: func() []Finding {
			if judged != len(writes) {
				judged, found = len(writes), nil
				if better, ok := betterOrder(writes); ok {
					message, fix := better.words()
					found = one(first, "wire-order", Error, message, fix)
				}
			}
			return found
		},
	}
}

func betterOrder(writes []emulator.Pins) (best order, found bool) {
	var low emulator.Pins
	for _, p := range writes {
		low |= (p ^ writes[0]) & 0x0F
	}
	eightWires := low != 0
	asIs := straight.oddity(writes, eightWires)
	least := oddity{all: asIs.all - 2*orderMargin}
	for _, o := range orders(eightWires) {
		if c := o.oddity(writes, eightWires); c.all < least.all && c.instructions <= min(asIs.instructions, 0)-orderMargin/2 {
			best, least, found = o, c, true
		}
	}
	return best, found
}

// orders returns every order of DB7-4 and, for eight wires, the reverse, the halves swapped and
// each swap of two.
func orders(eightWires bool) []order {
	list := []order{straight}
	for i := 4; i < 7; i++ {
		for _, o := range list {
			for j := i + 1; j < 8; j++ {
				list = append(list, o.swap(i, j))
			}
		}
	}
	if !eightWires {
		return list
	}
	for i := range 4 {
		for j := i + 1; j < 8; j++ {
			list = append(list, straight.swap(i, j))
		}
	}
	return append(list, order{7, 6, 5, 4, 3, 2, 1, 0}, order{4, 5, 6, 7, 0, 1, 2, 3}, order{3, 2, 1, 0, 4, 5, 6, 7}, order{3, 2, 1, 0, 7, 6, 5, 4})
}

func (o order) swap(i, j int) order {
	o[i], o[j] = o[j], o[i]
	return o
}

// meant returns what the host sent, given what arrived.
func (o order) meant(arrived emulator.Pins) emulator.Pins {
	p := arrived &^ emulator.Data
	for pin, wire := range o {
		p |= arrived >> pin & 1 << wire
	}
	return p
}

type oddity struct{ instructions, all int }

// oddity reads the writes in this order, from the state of the bus that suits them best.
func (o order) oddity(writes []emulator.Pins, eightWires bool) oddity {
	best := oddity{all: math.MaxInt}
	for start := range 3 {
		r := reader{eightBit: start == 0, eightWires: eightWires}
		for _, p := range writes[min(start/2, len(writes)):] {
			r.take(o.meant(p))
		}
		if r.initialises() {
			r.add(0, -orderMargin)
		}
		if r.sum.all < best.all {
			best = r.sum
		}
	}
	return best
}

// A reader adds up how odd some writes are. Each instruction counts once, so that one which is
// merely repeated cannot outweigh an initialisation.
type reader struct {
	eightWires, eightBit, midByte bool
	held                          emulator.Pins
	first                         byte // instruction
	seen                          [256]bool
	sum                           oddity
}

func (r *reader) take(p emulator.Pins) {
	switch {
	case r.eightBit && !r.eightWires && p&^0x1F != 0x20:
		r.add(p, orderMargin) // a lone nibble that is no Function Set
		return
	case r.eightBit && !r.eightWires:
		p &^= 0x0F
	case r.eightBit:
	case !r.midByte || r.held&emulator.RS != p&emulator.RS:
		r.held, r.midByte = p, true
		return
	default:
		p, r.midByte = r.held&^0x0F|p&0xF0>>4, false
	}
	if p&^0x1F == 0x20 {
		r.eightBit = p&0x10 != 0
	}
	if p&emulator.RS != 0 || !r.seen[p] {
		r.add(p, twin.Oddity(p))
	}
	if p&emulator.RS == 0 {
		r.seen[p], r.first = true, cmp.Or(r.first, byte(p))
	}
}

// initialises says whether the writes began with a Function Set, and have cleared the display and
// switched it on.
func (r *reader) initialises() bool {
	return isFunctionSet(r.first) && r.seen[0x01] && slices.Contains(r.seen[0x0C:0x10], true)
}

func (r *reader) add(p emulator.Pins, cost int) {
	r.sum.all += cost
	if p&emulator.RS == 0 {
		r.sum.instructions += cost
	}
}

func (o order) words() (message, fix string) {
	var crossed []string
	for pin, wire := range o {
		if int(wire) != pin {
			crossed = append(crossed, fmt.Sprintf("D%d reaches DB%d", wire, pin))
		}
	}
	return "The traffic makes sense only if the data wires are crossed: the host's " + list(crossed) + ".",
		"Connect each data wire to the pin of the same number, or correct the pin list in the driver. " +
			"If the module looks right, it is the probes that are crossed."
}
