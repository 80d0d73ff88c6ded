package panel

import (
	"time"

	"github.com/lcdtwin/lcdtwin/internal/diagnose"
	"github.com/lcdtwin/lcdtwin/internal/twin"
)

// A Margin is a row of a timing table, in words.
type Margin struct {
	Name  string `json:"name"`
	Needs string `json:"needs"`
	Seen  string `json:"seen"`
	Room  string `json:"room"`
	// Severity is "ok", "error", or "" where the capture is too coarse to tell.
	Severity string `json:"severity"`
}

// Margins puts into words those limits that the stream has come up against.
func Margins(margins []diagnose.Margin) []Margin {
	rows := []Margin{}
	for _, m := range margins {
		row := Margin{m.Name, "≥ " + diagnose.Duration(m.Limit), diagnose.Duration(m.Worst), diagnose.Duration(m.Room.Abs()), "ok"}
		if m.Maximum {
			row.Needs = "≤ " + diagnose.Duration(m.Limit)
		}
		switch m.Verdict {
		case diagnose.Unseen:
			continue
		case diagnose.Kept:
			row.Room = "+" + row.Room
		case diagnose.Broken:
			row.Room, row.Severity = "−"+row.Room, "error"
		case diagnose.Unsure:
			row.Room, row.Severity = "too coarse", ""
		}
		rows = append(rows, row)
	}
	return rows
}

// timing holds one transfer against the limits.
func timing(c *twin.Config, x *twin.Transfer) (margins []diagnose.Margin) {
	if c.Info.Untimed {
		return nil
	}
	judge := func(name string, value, limit time.Duration, maximum bool, doubt time.Duration) {
		m := diagnose.Margin{Name: name, Limit: limit, Maximum: maximum, Worst: value, Room: value - limit, Verdict: diagnose.Unsure}
		if maximum {
			m.Room = -m.Room
		}
		if m.Room >= doubt {
			m.Verdict = diagnose.Kept
		} else if m.Room < -doubt {
			m.Verdict = diagnose.Broken
		}
		margins = append(margins, m)
	}
	doubt := max(c.Info.Resolution-1, 0)
	if needs := c.Spec.Controller.Times.At(c.Spec.Controller.Oscillator).Of(x.Wait.After); needs > 0 && x.Kind() != "status" && !x.Wait.Polled && x.Wait.Time < time.Hour {
		judge("wait before it", x.Wait.Time, needs, false, doubt)
	}
	if c.Info.Backpack != "" {
		doubt = 0
	}
	for m := range twin.Measures {
		first, seenFirst := x.Pulses[0].Measured(m)
		value, seen := x.Pulses[1].Measured(m)
		if seenFirst && (!seen || first < value != (m == twin.ReadDelay)) {
			value, seen = first, true
		}
		if limit := m.Limit(c.Limits()); seen && limit > 0 {
			judge(m.String(), value, limit, m == twin.ReadDelay, doubt)
		}
	}
	return margins
}
