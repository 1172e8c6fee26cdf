// Package annotate applies a graphfile.Request to a file that has been read: it joins the tables of vertices, and turns
// their columns into weights, penalties, demands, choices and constraints.
package annotate

import (
	"fmt"
	"math"
	"slices"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/lex"
	"resdom/gosrc/format/internal/scan"
	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
)

// annotator keeps its first error in the scanner, after which its results are meaningless.
type annotator struct {
	*scan.Scanner
	file *graphfile.File

	// The vertices that may be selected come first, and those with a condition last. In a graph they are the same.
	sites, clients *side
}

// Graph applies the source's request to a graph. It reports whether that has settled the weights.
func Graph(s *scan.Scanner, file *graphfile.File) (weighed bool) {
	vertices := &side{
		noun: "vertex", option: "--vertices",
		count: file.Graph.Order(), labels: file.Labels, attributes: file.Attributes,
	}
	a := annotator{Scanner: s, file: file, sites: vertices, clients: vertices}
	if t := s.Source.Vertices; t != nil {
		// Other formats declare their vertices, so there a further row is a mistake.
		a.join(vertices, t, file.Format == graphfile.EdgeList, file.Columns[:])
		a.addIsolated()
	}
	return a.apply()
}

func (a *annotator) addIsolated() {
	g, n := a.file.Graph, a.sites.count
	if n == g.Order() || !a.Reserve(int64(g.Size())*scan.BytesPerEdge) {
		return
	}
	var ends []int32
	for u := range int32(g.Order()) {
		if g.HasLoop(int(u)) {
			ends = append(ends, u, u)
		}
		for _, v := range g.Successors(int(u)) {
			if u < v || g.Directed() {
				ends = append(ends, u, v)
			}
		}
	}
	build := graph.New
	if g.Directed() {
		build = graph.NewDirected
	}
	grown, err := build(n, ends)
	if err != nil {
		a.Refuse(0, err)
		return
	}
	a.file.Graph, a.file.Labels = grown, a.sites.labels
	if a.file.Network != nil {
		a.file.Network.Order = n
	}
}

// Cover makes file the graph of some sites and then some clients, and applies the source's request to it. Each pair is
// a site and a client, which both count from 0.
func Cover(s *scan.Scanner, file *graphfile.File, sites, clients graphfile.Labels, pairs []int32) {
	a := annotator{
		Scanner: s, file: file,
		sites:   &side{noun: "site", option: "--vertices", count: len(sites), labels: sites},
		clients: &side{noun: "client", option: "--clients", count: len(clients), labels: clients},
	}
	if t := s.Source.Vertices; t != nil {
		a.join(a.sites, t, true, file.Columns[:1])
	}
	if t := s.Source.Clients; t != nil {
		a.join(a.clients, t, true, file.Columns[1:])
	}
	if a.Err != nil {
		return
	}
	a.clients.first = a.sites.count
	for i := 1; i < len(pairs); i += 2 {
		pairs[i] += int32(a.clients.first)
	}
	n := a.sites.count + a.clients.count
	a.SetGraph(file, n, pairs, scan.Edges)
	file.Cover, file.Clients = true, a.clients.count
	file.Labels = append(slices.Clip(a.sites.labels), a.clients.labels...)
	file.Choices = make([]instance.Choices, n)
	for v := a.clients.first; v < n; v++ {
		file.Choices[v] = instance.Exclude
	}
	anyCount := instance.Between(0, openEnd)
	file.Statement = graphfile.Statement{Sigma: &anyCount, Rho: &anyCount}
	a.setDemands()
	if !a.apply() && s.Source.Weight != "" {
		a.column(a.sites, s.Source.Weight) // which says that there is none
	}
}

const openEnd = math.MaxInt64

func (a *annotator) apply() (weighed bool) {
	if a.Err != nil {
		return false
	}
	a.choose("--include", a.Source.Include, instance.Include)
	a.choose("--exclude", a.Source.Exclude, instance.Exclude)
	a.setZeroInjection()
	a.setPenalties()
	for _, text := range a.Source.Constraints {
		a.file.Constraints = append(a.file.Constraints, a.constraint(text))
	}
	return a.setWeights()
}

func (a *annotator) order() int { return a.clients.first + a.clients.count }

// refuse stops at a fault of the request, and not of a file.
func (a *annotator) refuse(format string, args ...any) { a.Stop(fmt.Errorf(format, args...)) }

func (a *annotator) choose(option string, lists []string, choice instance.Choices) {
	if lists != nil && a.file.Choices == nil {
		a.file.Choices = make([]instance.Choices, a.order())
	}
	for _, v := range a.listed(option, lists) {
		a.file.Choices[v] |= choice
	}
}

func (a *annotator) setZeroInjection() {
	lists := a.Source.ZeroInjection
	if lists != nil && a.file.ZeroInjection == nil {
		a.file.ZeroInjection = make([]bool, a.order())
	}
	for _, v := range a.listed("--zero-injection", lists) {
		a.file.ZeroInjection[v] = true
	}
}

// isExcluded reports whether a vertex is in no solution, and so needs no weight and no coefficient.
func (a *annotator) isExcluded(v int) bool {
	return a.file.Choices != nil && !a.file.Choices[v].Allows(true)
}

// isConstant reports whether a setting is one number for all, and not a column's name.
func isConstant(s *side, setting string) bool {
	_, isNumber := lex.ParseFraction(setting)
	return isNumber && !s.has(setting)
}

// values returns a number for each member of a side, which is "" for one that lacks it and may.
func (a *annotator) values(s *side, setting string, mayLack func(v int, text string) bool) []string {
	if !a.Reserve(int64(s.count) * scan.BytesPerFraction) {
		return nil
	}
	if isConstant(s, setting) {
		return slices.Repeat([]string{setting}, s.count)
	}
	return a.numbers(a.column(s, setting), mayLack)
}

// setWeights leaves an attribute of the graph's own file to the caller.
func (a *annotator) setWeights() bool {
	name := a.Source.Weight
	if name == "" || a.sites.table == nil && !isConstant(a.sites, name) {
		return false
	}
	weights := a.values(a.sites, name, func(v int, _ string) bool { return a.isExcluded(v) })
	a.file.Weights, a.file.Fractions = nil, slices.Repeat([]string{"0"}, a.order())
	for v, weight := range weights {
		if weight != "" {
			a.file.Fractions[v] = weight
		}
	}
	return true
}

// setPenalties gives none where a cell is empty, so that the vertex must keep its condition.
func (a *annotator) setPenalties() {
	setting := a.Source.Penalty
	if setting == "" {
		return
	}
	penalties := a.values(a.clients, setting, func(_ int, text string) bool { return text == "" })
	a.file.PenaltyTexts = append(make([]string, a.clients.first), penalties...)
	if isConstant(a.clients, setting) {
		if err := graphfile.CheckPenalty(setting); err != nil {
			a.Stop(err)
		}
		return
	}
	for v, penalty := range penalties {
		if err := graphfile.CheckPenalty(penalty); penalty != "" && err != nil {
			a.failAt(a.clients, v, err.Error())
		}
	}
}

// setDemands gives each client the numbers of selected sites that may reach it.
func (a *annotator) setDemands() {
	demands := slices.Repeat([]string{"1"}, a.clients.count)
	if setting := a.Source.Demand; setting != "" {
		demands = a.values(a.clients, setting, func(int, string) bool { return false })
	}
	a.file.RhoAt = make([]*instance.Set, a.order())
	sets := map[string]*instance.Set{}
	for v, text := range demands {
		if sets[text] == nil {
			demand, ok := lex.ParseFraction(text)
			whole := ok && demand.IsInt() && demand.Sign() >= 0 && demand.Num().IsInt64()
			if !whole || demand.Num().Int64() > instance.MaxNumber {
				const cause = "a demand must be a whole number from 0 to %d, not %.40s"
				a.failAt(a.clients, v, fmt.Sprintf(cause, instance.MaxNumber, text))
				return
			}
			sets[text] = new(instance.Between(demand.Num().Int64(), openEnd))
		}
		a.file.RhoAt[a.clients.first+v] = sets[text]
	}
}
