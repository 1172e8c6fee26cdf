package instance

import (
	"errors"
	"fmt"

	"resdom/gosrc/graph"
)

// Puzzle is Lights Out on any graph. A press adds 1 mod States to the lamp of its vertex and to those of its
// neighbours, or in a directed graph its successors. The goal is to make every lamp 0.
type Puzzle struct {
	Graph  *graph.Graph
	States int
	Lamps  []uint8 // the state of each
}

func checkStates(states int) error {
	if states < 2 || states > MaxStates {
		return fmt.Errorf("a puzzle has 2 to %d states, not %d", MaxStates, states)
	}
	return nil
}

// Validate returns an error if the puzzle is malformed or past a limit.
func (p *Puzzle) Validate() error {
	if p.Graph == nil {
		return errors.New("the puzzle has no graph")
	}
	if err := checkStates(p.States); err != nil {
		return err
	}
	if len(p.Lamps) != p.Graph.Order() {
		return fmt.Errorf("a graph of %d vertices cannot have %d lamps", p.Graph.Order(), len(p.Lamps))
	}
	for _, lamp := range p.Lamps {
		if int(lamp) >= p.States {
			return fmt.Errorf("a lamp is %d, but the states are 0 to %d", lamp, p.States-1)
		}
	}
	return nil
}

// Instance returns the residue instance whose equations are the puzzle's: the presses that reach a lamp add up to minus
// its state. With two states its solutions are the puzzle's. With more, they are only those that press no button
// twice. The puzzle must be valid.
func (p *Puzzle) Instance() *Instance {
	in := &Instance{Graph: p.Graph, Sigma: ResidueSet(Class{0, p.States}), Rho: ResidueSet(Class{1, p.States})}
	for v, lamp := range p.Lamps {
		if shift := (int(lamp) + 1) % p.States; shift != 0 {
			if in.Shifts == nil {
				in.Shifts = make([]int64, len(p.Lamps))
			}
			in.Shifts[v] = int64(shift)
		}
	}
	return in
}

// Clears reports whether pressing each button this often, and fewer than States times, makes every lamp 0. Like
// Refutes, it plays by the rules and does not use Instance.
func (p *Puzzle) Clears(presses []uint8) bool {
	if len(presses) != len(p.Lamps) {
		return false
	}
	for v, lamp := range p.Lamps {
		state := int64(lamp) + int64(presses[v]) + sumAt(presses, p.Graph.Predecessors(v))
		if int(presses[v]) >= p.States || state%int64(p.States) != 0 {
			return false
		}
	}
	return true
}

// Refutes reports whether the sum of the lamps, each times its multiplier, is not 0 mod States and is changed by no
// press. Then nothing clears the puzzle.
func (p *Puzzle) Refutes(multipliers []uint8) bool {
	if len(multipliers) != len(p.Lamps) {
		return false
	}
	var sum int64
	for v, lamp := range p.Lamps {
		change := int64(multipliers[v]) + sumAt(multipliers, p.Graph.Successors(v))
		if change%int64(p.States) != 0 {
			return false
		}
		sum += int64(lamp) * int64(multipliers[v])
	}
	return sum%int64(p.States) != 0
}

func sumAt(values []uint8, vertices []int32) (sum int64) {
	for _, v := range vertices {
		sum += int64(values[v])
	}
	return sum
}
