package tap

import (
	"github.com/lcdtwin/lcdtwin/emulator/backpack"
	"github.com/lcdtwin/lcdtwin/internal/wiring"
)

// A plan is one try at finding the wires. If known is complete, no traffic needs to be surveyed.
type plan struct {
	known wiring.Wiring
	// by says where known comes from.
	by string
	// fallback, buses and excluded steer the survey, which explains them.
	fallback, excluded wiring.Wiring
	buses              []wiring.Bus
}

// plans returns the ways to find the wires, in the order in which to try them.
func (t *Tap) plans() ([]plan, error) {
	channels := t.header.Channels
	given, err := wiring.Parse(t.options.Pins, channels)
	if err != nil {
		return nil, err
	}
	names := wiring.FromNames(channels)
	if bus := given.Bus(); bus != "" {
		return []plan{planFor(bus, given, names, "pins")}, nil
	}
	if names.Rival.Complete() {
		return nil, refuse("the names fit two displays; choose one:\n  --pins %s\n  --pins %s",
			names.Parallel.Pins(channels), names.Rival.Pins(channels))
	}
	var plans []plan
	rest := plan{known: given}
	for _, bus := range t.possibleBuses() {
		rest.buses = append(rest.buses, bus)
		named := names.For(bus)
		if named.Complete() {
			plans = append(plans, planFor(bus, given, names, "names"))
		} else if bus == wiring.Parallel {
			rest.known = given.Fill(named)
		}
		// A telling name is believed, so its channel is no other wire. "Clock" and "data" tell little.
		if named.Complete() && bus != wiring.Shift {
			rest.excluded = rest.excluded.Fill(named)
		}
	}
	return append(plans, rest), nil
}

// planFor returns the plan for one bus, with the names filling in what was not given.
func planFor(bus wiring.Bus, given wiring.Wiring, names wiring.Names, by string) plan {
	p := plan{known: given.Fill(names.For(bus)), by: by, buses: []wiring.Bus{bus}}
	if bus == wiring.Parallel && names.DefaultData && !given.Complete() {
		p.known, p.fallback = given.Fill(names.Parallel.WithoutData()), p.known
	}
	return p
}

// possibleBuses returns the buses that the options allow, in the order of preference.
func (t *Tap) possibleBuses() []wiring.Bus {
	switch board, _ := t.options.Board(); {
	case board != nil && board.Chip == backpack.HC595:
		return []wiring.Bus{wiring.Shift, wiring.Parallel}
	case board != nil || !isAuto(t.options.Address):
		return []wiring.Bus{wiring.I2C, wiring.Parallel}
	}
	return []wiring.Bus{wiring.Parallel, wiring.I2C, wiring.Shift}
}
