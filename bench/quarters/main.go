// Quarters finds the fewest presses for all-lit Lights Out boards of side 9, 19, 39 and 79.
// docs/results.md explains the method. It shares no code with the solver.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"slices"
)

// fewestPresses returns a proved optimum. The quarter of even rows and columns is
// paired with the one that `partner` numbers, from 1 to 3, and the other two with each other.
func fewestPresses(side, partner, most int, report io.Writer) (cells, error) {
	all := solutions(side)
	q := [][]int{quarter(side, 0, 0), quarter(side, 0, 1), quarter(side, 1, 0), quarter(side, 1, 1)}
	q[1], q[partner] = q[partner], q[1]
	var halves []*half
	for _, at := range []int{0, 2} {
		h, err := newHalf(all, q[at], q[at+1], slices.Concat(q[2-at], q[3-at]), most)
		if err != nil {
			return nil, err
		}
		fmt.Fprintf(report, "two quarters need at least %d and %d presses\n", h.lists[0].least(), h.lists[1].least())
		halves = append(halves, h)
	}
	best, seen := all.base, 0
	// A solution that has not been seen has more presses on each half than those that have.
	bound := func() int { return halves[0].done + halves[1].done + 2 }
	for bound() < best.size() {
		var cheapest *half
		var least int
		for _, h := range halves {
			if pairs, known := h.nextCost(); known && (cheapest == nil || pairs < least) {
				cheapest, least = h, pairs
			}
		}
		if cheapest == nil {
			return nil, errors.New("the lists are too short: raise -most")
		}
		best, seen = cheapest.advance(best), seen+least
		if least > 0 {
			fmt.Fprintf(report, "%d solutions seen: from %d to %d presses\n", seen, min(bound(), best.size()), best.size())
		}
	}
	if !clears(side, best) {
		return nil, errors.New("internal error: the presses do not clear the board")
	}
	return best, nil
}

func main() {
	side := flag.Int("side", 79, "the board's side")
	partner := flag.Int("partner", 1, "1, 2 or 3: the way to pair the quarters")
	most := flag.Int("most", 1<<27, "the most patterns to keep for each quarter")
	flag.Parse()
	if *side < 1 || *side > 1000 || *partner < 1 || *partner > 3 || *most < 1<<16 {
		log.Fatal("the side must be from 1 to 1000, the partner from 1 to 3, and -most at least 65536")
	}
	best, err := fewestPresses(*side, *partner, *most, os.Stderr)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(best.size())
	for i := range *side * *side {
		if best.has(i) {
			fmt.Println(i + 1)
		}
	}
}
