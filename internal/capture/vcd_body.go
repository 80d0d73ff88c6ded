package capture

import (
	"errors"
	"io"
	"strings"
)

// words reads text as words between blanks.
type words struct{ blocks }

func newWords(r io.Reader) *words { return &words{newBlocks(r, " \t\r\n")} }

// word returns the next word of the block, or nil at the block's end.
func (w *words) word() []byte {
	data, start := w.data, w.pos
	for start < len(data) && data[start] <= ' ' {
		start++
	}
	end := start
	for end < len(data) && data[end] > ' ' {
		end++
	}
	if w.pos = end; start == end {
		return nil
	}
	return data[start:end]
}

// wait returns the next word, however long a live stream takes to send it.
func (w *words) wait() ([]byte, error) {
	for {
		if word := w.word(); word != nil {
			return word, nil
		}
		if err := w.more(); err != nil && !errors.Is(err, errQuiet) {
			return nil, err
		}
	}
}

// The meanings of a value's characters, with VHDL's weak levels.
const (
	notALevel = iota
	low
	high
	floating
)

var levelOf = func() (table [256]uint8) {
	for level, characters := range [...]string{low: "0lL", high: "1hH", floating: "xXzZuUwW-"} {
		for _, c := range characters {
			table[c] = uint8(level)
		}
	}
	return table
}()

// A watch is a signal that a pass follows.
type watch struct {
	// mask has all the bits of a change that it feeds, and places those of each of its own bits,
	// from the right.
	mask   uint64
	places []uint64
}

// watches finds watched signals by their identifiers.
type watches struct {
	short [256]*watch
	long  map[string]*watch
	// starts marks the first bytes of the long identifiers, to spare most lookups.
	starts [256]bool
}

func (w *watches) find(id []byte) *watch {
	if len(id) == 1 {
		return w.short[id[0]]
	}
	if !w.starts[id[0]] {
		return nil
	}
	return w.long[string(id)]
}

func (w *watches) add(signal vcdSignal, place int, bit uint64) {
	found := w.long[signal.id]
	if found == nil {
		found = &watch{places: make([]uint64, signal.width)}
		w.long[signal.id], w.starts[signal.id[0]] = found, true
		if len(signal.id) == 1 {
			w.short[signal.id[0]] = found
		}
	}
	found.mask |= bit
	found.places[place] |= bit
}

func (v *vcd) Changes(channels []int) (ChangeReader, error) {
	text, err := v.body()
	if err != nil {
		return nil, err
	}
	r := &vcdReader{vcd: v, text: text, watches: watches{long: map[string]*watch{}}}
	for i, c := range channels {
		if c != None {
			r.watches.add(v.ids[v.bits[c].signal], v.bits[c].place, 1<<i)
			r.now.Floating |= 1 << i
		}
	}
	r.sent = r.now
	return r, nil
}

type vcdReader struct {
	*vcd
	text    *words
	watches watches
	// now holds the levels at tick so far, and sent the last change that was given out.
	now, sent Change
	tick      int64
	// started says that a change was given out.
	started bool
	// off is set after $dumpoff, and skipping inside a $comment.
	off, skipping bool
	out           []Change
	err           error
}

func (r *vcdReader) Read(changes []Change) (int, error) {
	r.out = changes[:0:len(changes)]
	for r.err == nil && len(r.out) < cap(r.out) {
		drained, err := r.step()
		switch {
		case err != nil && r.text.cutShort():
			r.warn("the VCD is truncated in its last line, which was left out")
		case err != nil:
			r.err = err
		case drained && len(r.out) > 0:
			return len(r.out), nil
		case drained:
			r.refill()
		}
	}
	return len(r.out), r.err
}

// refill reads on. When the text ends, or a live stream pauses, the present time is taken as complete.
func (r *vcdReader) refill() {
	err := r.text.more()
	if errors.Is(err, errQuiet) || errors.Is(err, io.EOF) {
		r.send(r.started && r.now.At > r.sent.At)
	}
	if !errors.Is(err, errQuiet) {
		r.err = err
	}
}

// send gives out the present levels if they are news.
func (r *vcdReader) send(always bool) {
	if !r.off && (always || r.now.Levels != r.sent.Levels || r.now.Floating != r.sent.Floating || r.now.Gap) {
		r.out = append(r.out, r.now)
		r.sent, r.started, r.now.Gap = r.now, true, false
	}
}

// step reads one item, or reports that the block has no whole item left.
func (r *vcdReader) step() (drained bool, err error) {
	before := r.text.pos
	word := r.text.word()
	switch {
	case word == nil:
		return true, nil
	case r.skipping:
		r.skipping = !strings.EqualFold(string(word), "$end")
	case word[0] == '#':
		return false, r.timestamp(word)
	case levelOf[word[0]] != notALevel && len(word) > 1:
		r.set(word[1:], word[:1])
	case word[0] == '$':
		r.command(strings.ToLower(string(word)))
	case strings.IndexByte("bBrRsS", word[0]) >= 0 || levelOf[word[0]] != notALevel:
		id := r.text.word()
		if id == nil && !r.text.unfinished {
			r.text.pos = before
			return true, nil
		}
		return false, r.vector(word, id)
	default:
		return false, r.text.errorf("%.30q is neither a time nor a value", word)
	}
	return false, nil
}

func (r *vcdReader) timestamp(word []byte) error {
	tick, ok := parseCount(word[1:])
	if !ok {
		return r.text.errorf("%.30q is not a time", word)
	}
	if tick < r.tick {
		return r.text.errorf("the time goes back from #%d to %s", r.tick, word)
	}
	at, ok := r.clock.at(tick)
	if !ok {
		return r.text.errorf("%v", errTooLate)
	}
	// Values before the first timestamp hold from time 0.
	if tick > r.tick {
		r.send(false)
	}
	r.tick, r.now.At = tick, at
	return nil
}

func (r *vcdReader) command(keyword string) {
	switch keyword {
	case "$dumpoff":
		r.send(false)
		r.off = true
	case "$dumpon":
		r.off, r.now.Gap = false, r.off && r.started
	case "$dumpvars", "$dumpall", "$end":
	default:
		r.skipping = true
	}
}

// vector takes a value that stands apart from its identifier.
func (r *vcdReader) vector(word, id []byte) error {
	if id == nil {
		return r.text.errorf("the value %.30q has no identifier", word)
	}
	value := word
	if levelOf[word[0]] == notALevel {
		value = word[1:]
	}
	if kind := word[0] | 0x20; kind == 'r' || kind == 's' || r.watches.find(id) == nil {
		return nil
	}
	valid := len(value) > 0
	for _, c := range value {
		valid = valid && levelOf[c] != notALevel
	}
	if !valid {
		return r.text.errorf("%.30q is not a binary value", word)
	}
	r.set(id, value)
	return nil
}

// set applies a value. A short one is padded with 0, or with x or z if it starts with one.
func (r *vcdReader) set(id, value []byte) {
	w := r.watches.find(id)
	if w == nil {
		return
	}
	var by [4]uint64
	for place, bits := range w.places {
		if i := len(value) - 1 - place; i >= 0 {
			by[levelOf[value[i]]&3] |= bits
		} else if levelOf[value[0]] == floating {
			by[floating] |= bits
		}
	}
	r.now.Levels = r.now.Levels&^w.mask | by[high]
	r.now.Floating = r.now.Floating&^w.mask | by[floating]
}
