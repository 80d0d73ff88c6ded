package infer

import (
	"math"
	"math/rand/v2"
	"slices"
)

// inOrder is what it is worth, in bits, that the data lines lie side by side, as people clip them.
const inOrder = 3

// An ordering gives the line of each data bit, from the lowest, and what that scores.
type ordering struct {
	order  []int
	score  float32
	digest uint32
}

// An orderSearch looks for the data lines of one framing.
type orderSearch struct {
	*framing
	// fixed has the line of each data bit that is known, and else -1.
	fixed []int
	// best and second give different bytes.
	best, second ordering
	random       *rand.Rand
}

func newOrderSearch(f *framing, fixed []int) *orderSearch {
	nothing := ordering{score: -math.MaxFloat32}
	return &orderSearch{framing: f, fixed: fixed, best: nothing, second: nothing, random: rand.New(rand.NewPCG(44780, 0))}
}

// run climbs from several random starts.
func (s *orderSearch) run(starts int) {
	var free []int
	for line := range s.lines {
		if !slices.Contains(s.fixed, line) {
			free = append(free, line)
		}
	}
	for range starts {
		s.random.Shuffle(len(free), func(i, j int) { free[i], free[j] = free[j], free[i] })
		arrangement, rest := slices.Clone(s.fixed), free
		for bit, line := range arrangement {
			if line < 0 {
				arrangement[bit], rest = rest[0], rest[1:]
			}
		}
		s.climb(append(arrangement, rest...))
	}
}

// climb swaps lines for as long as that helps. The arrangement has the data bits, then the spare lines.
func (s *orderSearch) climb(arrangement []int) {
	width := len(s.fixed)
	isFixed := func(i int) bool { return i < width && s.fixed[i] >= 0 }
	score := s.try(arrangement[:width])
	for improved := true; improved; {
		improved = false
		for i := range width {
			for j := i + 1; j < len(arrangement) && !isFixed(i); j++ {
				if isFixed(j) {
					continue
				}
				arrangement[i], arrangement[j] = arrangement[j], arrangement[i]
				if swapped := s.try(arrangement[:width]); swapped > score {
					score, improved = swapped, true
				} else {
					arrangement[i], arrangement[j] = arrangement[j], arrangement[i]
				}
			}
		}
	}
}

func (s *orderSearch) try(order []int) float32 {
	score, digest := s.score(order)
	if s.sideBySide(order) {
		score += inOrder
	}
	switch {
	case score > s.best.score:
		if digest != s.best.digest {
			s.second = s.best
		}
		s.best = ordering{slices.Clone(order), score, digest}
	case score > s.second.score && digest != s.best.digest:
		s.second = ordering{slices.Clone(order), score, digest}
	}
	return score
}

func (s *orderSearch) sideBySide(order []int) bool {
	step := s.lines[order[1]] - s.lines[order[0]]
	for i := 2; i < len(order); i++ {
		if s.lines[order[i]]-s.lines[order[i-1]] != step {
			return false
		}
	}
	return step == 1 || step == -1
}
