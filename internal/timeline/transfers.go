package timeline

import (
	"slices"
	"time"

	"github.com/lcdtwin/lcdtwin/internal/bus"
	"github.com/lcdtwin/lcdtwin/internal/twin"
)

// List returns those of n transfers, from an index on, that the timeline has. Their pulses have
// their hold times, and their Before and After are nil.
func (t *Timeline) List(from int64, n int) []twin.Transfer {
	end := min(from+int64(n), t.Transfers())
	if from = max(from, t.FirstTransfer()); from >= end {
		return nil
	}
	var list []twin.Transfer
	collect := twin.Observer{
		Transfer: func(x *twin.Transfer) {
			if x.Index >= from && x.Index < end {
				list = append(list, *x)
				list[len(list)-1].Before, list[len(list)-1].After = nil, nil
			}
		},
		Timed: func(p *twin.Pulse, _ uint8) {
			if i := p.Transfer - from; i >= 0 && i < int64(len(list)) {
				if last := &list[i].Pulses[1]; last.Fall == p.Fall {
					*last = *p
				}
			}
		},
	}

	var events []bus.Event
	first := t.chunkOf(from)
	for i := first; i < len(t.chunks) && t.chunks[i].transfers <= end; i++ {
		// Of a run of chunks without transfers, only the first can end a hold time.
		if i > first && i+1 < len(t.chunks) && t.chunks[i-1].transfers == t.chunks[i+1].transfers {
			continue
		}
		replay := t.chunks[i].before.Clone()
		replay.Watch(collect)
		events = t.decode(events[:0], i)
		replay.Apply(events)
		if t.finished && i == len(t.chunks)-1 {
			replay.Finish()
		}
	}
	return list
}

// Changes returns the changes of level from one time to another, with up to two before them and one
// after. If there are more than a chunk's worth, it leaves out the middle.
func (t *Timeline) Changes(from, to time.Duration) []bus.Event {
	first, last := t.chunkAt(from), t.chunkAt(to)
	var events []bus.Event
	for _, i := range slices.Compact(slices.Sorted(slices.Values([]int{first - 1, first, last, last + 1}))) {
		if i >= 0 && i < len(t.chunks) {
			events = t.decode(events, i)
		}
	}
	events = slices.DeleteFunc(events, func(e bus.Event) bool { return e.Kind != bus.Levels })
	events = slices.CompactFunc(events, func(a, b bus.Event) bool { return a.Pins == b.Pins })

	start, end := 0, 0
	for i, e := range events {
		if e.At < from {
			start = i + 1
		}
		if e.At <= to {
			end = i + 1
		}
	}
	return events[max(start-2, 0):min(end+1, len(events))]
}
