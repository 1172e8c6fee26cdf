package portfolio

import (
	"maps"
	"slices"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/presolve"
)

// PresolveName stands among the engines' names for what needed no engine.
const PresolveName = "presolve"

// Stats describe a run.
type Stats struct {
	Method  string  `json:"method"`
	Width   int     `json:"width"`  // of the widest decomposition or trellis used, or -1
	States  int64   `json:"states"` // in the largest table
	Seconds float64 `json:"seconds"`

	Nullity     int            `json:"nullity"` // of the first system eliminated, or -1
	Decided     int            `json:"decided"` // vertices fixed before the parts were solved
	Parts       int            `json:"parts"`
	LargestPart int            `json:"largest_part"` // in vertices
	Engines     map[string]int `json:"engines"`      // the number of parts that each solved

	FoundBy  []string           `json:"found_by"`  // the engines whose solutions make up the answer, or "presolve"
	ProvedBy []string           `json:"proved_by"` // those that proved it
	Spent    map[string]float64 `json:"spent"`     // seconds by engine, and by "presolve"
	Rules    map[string]int     `json:"rules"`     // how often each rule of presolve applied
}

// NewStats returns the statistics of a run that has done nothing.
func NewStats() Stats {
	return Stats{
		Method: string(Treewidth), Width: -1, Nullity: -1, Engines: map[string]int{},
		FoundBy: []string{}, ProvedBy: []string{}, Spent: map[string]float64{}, Rules: map[string]int{},
	}
}

// Clone returns a copy that shares nothing.
func (s Stats) Clone() Stats {
	s.Engines, s.Spent, s.Rules = maps.Clone(s.Engines), maps.Clone(s.Spent), maps.Clone(s.Rules)
	s.FoundBy, s.ProvedBy = slices.Clone(s.FoundBy), slices.Clone(s.ProvedBy)
	return s
}

// insert adds a name to a sorted list that may have it.
func insert(names []string, name string) []string {
	if at, found := slices.BinarySearch(names, name); !found {
		return slices.Insert(names, at, name)
	}
	return names
}

func (p *Portfolio) recordPresolve(m *model.Model, reduction *presolve.Reduction) {
	s, left := &p.Stats, 0
	for _, rest := range reduction.Parts {
		left += rest.Variables()
	}
	s.Decided += max(0, m.Variables()-left)
	s.Nullity = reduction.Nullity
	reduction.Tally(s.Rules)
	if reduction.Eliminated {
		s.Method = string(Linear)
	} else if p.Method != Treewidth {
		s.Method = "reduce"
	}
	if reduction.Infeasible || len(reduction.Parts) == 0 {
		s.ProvedBy = []string{PresolveName}
	}
	p.Logf("presolve: %d variables are left, in %d parts", left, len(reduction.Parts))
}

// record notes what a worker has spent, and the part if the worker has just finished it.
func (p *Portfolio) record(w *worker) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	s, pt := &p.Stats, w.part
	if w.bid.Run != nil || w.err != nil || w.Spent > 0 {
		s.Spent[w.Name] += w.elapsed.Seconds()
	}
	if w.Name == pt.provedBy && w.Done() {
		s.Width = max(s.Width, w.Width)
		s.States = max(s.States, w.States)
		s.Nullity = max(s.Nullity, w.Nullity)
	}
	leftOpen := w.role == racer && !pt.query.All && !pt.done()
	if leftOpen && s.Method != string(Linear) && p.Method != Treewidth {
		s.Method = string(Search)
	}
	p.recordPart(pt)
}

// recordPart notes a part once it is finished. The caller has Stats to itself.
func (p *Portfolio) recordPart(pt *part) {
	s := &p.Stats
	if !pt.done() || pt.counted {
		return
	}
	pt.counted = true
	s.ProvedBy = insert(s.ProvedBy, pt.provedBy)
	switch {
	case pt.unreduced && pt.proverFamily == engine.Trivial:
		s.Method = pt.provedBy
		s.Decided += pt.Variables()
		return
	case pt.unreduced:
		s.Method = string(Linear)
		return
	case s.Method == string(Linear) || pt.provedBy == PresolveName:
	case pt.proverFamily != engine.Tables:
		s.Method = string(Search)
	case s.Method != string(Search):
		s.Method = string(Treewidth)
	}
	s.Engines[pt.provedBy]++
	s.Parts++
	s.LargestPart = max(s.LargestPart, pt.Variables())
	if pt.entered {
		p.Logf("race: a part of %d variables is solved by %s", pt.Variables(), pt.provedBy)
	}
}
