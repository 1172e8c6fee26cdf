package portfolio

import (
	"cmp"
	"slices"

	"resdom/gosrc/engine"
	"resdom/gosrc/engine/algebra"
	"resdom/gosrc/engine/anneal"
	"resdom/gosrc/engine/backbone"
	"resdom/gosrc/engine/backtrack"
	"resdom/gosrc/engine/beliefs"
	"resdom/gosrc/engine/bitcover"
	"resdom/gosrc/engine/branch"
	"resdom/gosrc/engine/cdcl"
	"resdom/gosrc/engine/clique"
	"resdom/gosrc/engine/codewords"
	"resdom/gosrc/engine/count"
	"resdom/gosrc/engine/cut"
	"resdom/gosrc/engine/direct"
	"resdom/gosrc/engine/frontier"
	"resdom/gosrc/engine/halves"
	"resdom/gosrc/engine/infosets"
	"resdom/gosrc/engine/lns"
	"resdom/gosrc/engine/local"
	"resdom/gosrc/engine/mis"
	"resdom/gosrc/engine/plateau"
	"resdom/gosrc/engine/probsat"
	"resdom/gosrc/engine/sites"
	"resdom/gosrc/engine/states"
	"resdom/gosrc/engine/tables"
	"resdom/gosrc/model"
	"resdom/gosrc/params"
)

// role is when an engine runs.
type role uint8

const (
	// A shortcut runs on the whole model, before presolve.
	shortcut role = iota
	// An opener runs first on each part, alone, for at most its work.
	opener
	// An early bidder plans quickly, and so is asked once, before any race. Otherwise it is a bidder.
	earlyBidder
	// Bidders estimate their work on a part that is still open. The cheapest runs alone, unless
	// it bids more than its work. If it does not fit in memory, the next one runs.
	bidder
	// Racers take turns, and share what they find. They have a head start on a long bid, and
	// go on when no bid is left.
	racer
)

func (r role) bids() bool { return r == earlyBidder || r == bidder }

// entry is one engine's place in the schedule of a model.
type entry struct {
	engine.Engine
	role     role
	when     bool         // the entry applies
	work     engine.Work  // the most that it may spend or bid; 0 for no limit
	reach    engine.Work  // an opener may go on to this, if it seems about to finish by then
	from     engine.Work  // a bidder is asked only if the best bid so far is above this
	share    float64      // of a racer in each round; 0 for 1
	climbs   bool         // a racer's own bound rises until it finishes, and so tells of its progress
	retries  bool         // a racer does what the opener did, and so starts with the forecast of a near miss
	improves bool         // a racer finds solutions only
	threaded bool         // a racer leads while its forecast is near, and then takes its turn alone, on all threads
	logs     bool         // it can write a proof
	knows    model.Global // the global constraint that it can take, beside none
}

// policy shows use who may run on a model, in order. It is a pure function of the model's traits, the query
// and the options. whole is the extent of all the parts together. An engine may still decline.
func (p *Portfolio) policy(m *model.Model, q engine.Query, whole float64, use func(entry)) {
	tuned, traits, n, extent := p.Params.Of, m.Traits(), float64(m.Variables()), m.Extent()
	best, connected, huge := !q.All, m.Connected != nil, tuned(params.HugeExtent)
	hopeless, try := tuned(params.Hopeless), tuned(params.TablesTry)
	// Tables that are quick have few terms in a row, so a dense model gets no longer a try than a sparse one.
	sparseExtent := min(extent, tuned(params.TablesTryDensity)*float64(len(m.Rows)))
	beforeRace := min(try+tuned(params.TablesTryEach)*sparseExtent+tuned(params.TablesPlanEach)*extent, tuned(params.TablesLongestTry))
	if p.Heuristic {
		beforeRace = min(beforeRace, tuned(params.TablesHeuristicTry))
	}
	parity, dense := traits.Residue && traits.Modulus == 2, n > tuned(params.DenseFrom) && float64(traits.Terms) > tuned(params.Dense)*n

	// Without a race to fall back on, the tables run whatever they bid, since that is only an upper bound.
	tablesLead, mostForTables := q.All || p.Method == Treewidth, 0.0
	if best && p.Method != Treewidth || p.Method == Linear && m.Eliminated {
		mostForTables = hopeless
	}
	clauses := traits.Conflict || traits.Covering && !slices.ContainsFunc(m.Rows, func(r model.Row) bool { return r.Demand(false) > 1 })
	cutShare := max(1, min(tuned(params.CutMostShare), n/tuned(params.CutShareFrom)))
	if clauses {
		cutShare = tuned(params.CutClauseShare)
	}
	// On residue classes the linear program, with its cuts, is far ahead of the other searches, unless the part is dense.
	tablesShare, otherShare := 1.0, 1.0
	if float64(traits.Terms) <= tuned(params.BoundedThin)*n {
		tablesShare = tuned(params.BoundedThinShare)
	}
	if m.Eliminated {
		cutShare, otherShare = tuned(params.CutResidueShare), tuned(params.ResidueOtherShare)
		tablesShare = otherShare
	}
	dimension := n - float64(len(m.Checks))
	if m.Systematic && dimension <= tuned(params.EquationsFrom) {
		cutShare = otherShare
	}
	// With another way to fall back on, nothing runs that would take longer than the query's patience.
	peek, counts := try+tuned(params.TablesPeekEach)*extent, q.All && q.Patience == 0
	sifts := n > tuned(params.CountFrom) && float64(traits.Terms) > tuned(params.CountDense)*n && (dense || n <= tuned(params.CountDenseUpTo))
	if q.Patience > 0 {
		mostForTables, hopeless, peek = q.Patience, q.Patience, min(peek, q.Patience)
	} else if q.All && p.Method != Treewidth && p.Method != Linear && p.Params.Runs(count.Engine.Name) {
		mostForTables = hopeless
	}
	enumerates := m.Eliminated && !(parity && m.Systematic)
	crosses := !m.Eliminated && !parity && p.Ranks == nil && extent <= huge && float64(traits.Terms) <= tuned(params.TransferDensity)*n
	for _, e := range [...]entry{
		{Engine: direct.Engine, role: shortcut, when: best},
		{Engine: algebra.Nullspace, role: shortcut, when: true},

		{Engine: clique.Engine, role: bidder, when: m.Clique != nil, knows: model.Clique},
		{Engine: backbone.Greedy, role: opener, when: best && connected, knows: model.Connected},
		{Engine: backbone.Engine, role: racer, when: best && connected, knows: model.Connected, share: tuned(params.BackboneShare), improves: true},
		{Engine: frontier.Narrow, role: racer, when: connected && best && p.Method != Treewidth, knows: model.Connected},
		{Engine: frontier.Engine, role: racer, when: connected && (q.All || p.Method == Treewidth), knows: model.Connected, work: q.Patience},

		{Engine: sites.Greedy, role: opener, when: best && !m.Eliminated},
		{Engine: local.Greedy, role: opener, when: best && !m.Eliminated},
		// On a small graph that is not sparse, the search often ends before the tables have a plan.
		{Engine: mis.Engine, role: opener, when: best && traits.Conflict && n <= tuned(params.MISTryUpTo) && float64(traits.Terms) >= tuned(params.MISTryDensity)*n*n, work: tuned(params.MISTry)},
		{Engine: count.Engine, role: opener, when: counts && !m.Eliminated && sifts && q.Kind.MaxCost == 0, work: tuned(params.CountFirstTry)},
		// Where few states are ever reached, a long search for a decomposition would take far longer than the run.
		{Engine: tables.Engine, role: opener, when: tablesLead && !m.Eliminated && p.Ranks == nil && extent <= huge, work: peek},
		{Engine: tables.Engine, role: opener, when: !tablesLead && !m.Eliminated && !(p.Heuristic && whole > huge && extent > tuned(params.HugeShare)*whole), work: beforeRace * tuned(params.TablesPeekShare), reach: beforeRace},
		{Engine: halves.Engine, role: opener, when: p.Proof != nil, work: tuned(params.ProofFirstTry), logs: true},
		{Engine: backtrack.Engine, role: opener, when: p.Proof != nil && !parity, work: tuned(params.ProofFirstTry), logs: true},
		{Engine: cdcl.Engine, role: opener, when: p.Proof != nil && !m.Eliminated, work: tuned(params.ProofFirstTry), logs: true},

		{Engine: tables.Transfer, role: earlyBidder, when: q.All && crosses, work: min(cmp.Or(mostForTables, hopeless), tuned(params.TransferEarly)), from: tuned(params.TransferFrom)},
		{Engine: algebra.Hadamard, role: earlyBidder, when: m.Eliminated, work: hopeless},
		{Engine: algebra.Enumeration, role: earlyBidder, when: enumerates && (q.All || p.Method == Linear), work: hopeless},
		{Engine: algebra.SureEnumeration, role: earlyBidder, when: enumerates && best && p.Method != Linear, work: hopeless},
		{Engine: algebra.Trellis, role: bidder, when: m.Eliminated, work: hopeless},
		{Engine: tables.Engine, role: bidder, when: tablesLead || m.Eliminated, work: mostForTables, from: tuned(params.TablesWorthBid) * (100 + n)},
		{Engine: tables.Transfer, role: bidder, when: counts && crosses, work: hopeless, from: tuned(params.TransferEarly)},

		{Engine: algebra.RacingEnumeration, role: racer, when: enumerates && best, work: tuned(params.EnumerationRace)},
		{Engine: infosets.Engine, role: racer, when: best && parity && dimension >= tuned(params.InfoSetsFrom)},
		{Engine: codewords.Engine, role: racer, when: best && traits.Residue, improves: true},
		{Engine: local.Engine, role: racer, when: best && !parity, share: otherShare, improves: true},
		{Engine: anneal.Engine, role: racer, when: best && traits.Conflict && dense, improves: true},
		{Engine: plateau.Engine, role: racer, when: best && traits.Conflict && dense, share: tuned(params.PlateauShare), improves: true},
		{Engine: probsat.Engine, role: racer, when: best && traits.Covering, share: tuned(params.FormulaShare), improves: true},
		{Engine: beliefs.Engine, role: racer, when: best && traits.Covering && n > tuned(params.BeliefsFrom) && float64(traits.Terms) >= tuned(params.BeliefsDensity)*n, improves: true},
		{Engine: sites.Engine, role: racer, when: best && !m.Eliminated, improves: true},
		{Engine: lns.Engine, role: racer, when: best && !parity && n > tuned(params.LNSFrom) && (p.Heuristic || !clauses), share: otherShare * tuned(params.LNSShare), improves: true},
		{Engine: tables.Bounded, role: racer, when: best || counts && !m.Eliminated, share: tablesShare, retries: true},
		{Engine: tables.RacingTransfer, role: racer, when: best && crosses && !p.Heuristic, work: tuned(params.TransferRace)},
		{Engine: cdcl.Engine, role: racer, when: best, share: otherShare, climbs: true, logs: true, knows: model.Connected},
		{Engine: cdcl.Formula, role: racer, when: best && traits.Covering, share: tuned(params.FormulaShare)},
		{Engine: cut.Engine, role: racer, when: best, share: cutShare, climbs: true, logs: true, knows: model.Connected},
		{Engine: mis.Engine, role: racer, when: best && traits.Conflict, threaded: best && traits.Conflict && dense && mis.Threads(m)},
		{Engine: bitcover.Engine, role: racer, when: best && traits.Covering && float64(traits.Terms) >= n*max(tuned(params.BitcoverDegree), tuned(params.BitcoverDensity)*float64(max(len(m.Rows)-m.Variables(), m.Variables()/2))), threaded: true},
		{Engine: branch.Engine, role: racer, when: best && !(traits.Conflict && p.Params.Runs(mis.Engine.Name)), share: otherShare * max(tuned(params.BranchLeastShare), min(1, tuned(params.BranchFullShare)/n))},
		{Engine: count.Engine, role: racer, when: counts},
		{Engine: count.Polynomial, role: racer, when: counts && !m.Eliminated && sifts},
		{Engine: states.Engine, role: racer, when: p.Proof != nil, logs: true},
		{Engine: halves.Engine, role: racer, when: p.Proof != nil, logs: true},
		{Engine: backtrack.Engine, role: racer, when: p.Proof != nil && !parity, logs: true},
	} {
		use(e)
	}
}

// schedule returns the entries of the policy that apply, and that the method and the switches allow: the shortcuts, or all others.
func (p *Portfolio) schedule(m *model.Model, q engine.Query, whole float64, shortcuts bool) []entry {
	schedule := make([]entry, 0, 3+9*model.Bit(!shortcuts))
	p.policy(m, q, whole, func(e entry) {
		if e.when && (m.Global() == model.Local || m.Global() == e.knows) && (e.role == shortcut) == shortcuts && p.Params.Runs(e.Name) && p.Method.allows(e, m, p.Proof != nil) {
			schedule = append(schedule, e)
		}
	})
	return schedule
}

// Method restricts the choice of engines.
type Method string

const (
	Auto      Method = "auto"
	Treewidth Method = "treewidth"
	Linear    Method = "linear"
	Search    Method = "search"
)

func (method Method) allows(e entry, m *model.Model, proving bool) bool {
	switch method {
	case Treewidth:
		return e.Name == tables.Engine.Name || e.Name == frontier.Engine.Name || e.Name == states.Engine.Name
	case Linear: // it refuses a part that would take days, where Auto would search
		return !m.Eliminated || e.role.bids() || e.improves || e.Name == infosets.Engine.Name || proving && e.logs
	case Search:
		return !slices.Contains([]string{algebra.Nullspace.Name, tables.Bounded.Name, tables.Transfer.Name, states.Engine.Name}, e.Name) && e.Name != tables.Engine.Name
	}
	return true
}

// subsolver returns the engine for the subproblems of other engines.
func (p *Portfolio) subsolver() *engine.Engine {
	if !p.Params.Runs(tables.Engine.Name) {
		return nil
	}
	return &tables.Engine
}

// headStart returns the work that the racers are given before a bid runs.
func (p *Portfolio) headStart(pt *part) engine.Work {
	tuned, bid, q := p.Params.Of, pt.bids[0].bid, pt.query
	switch {
	case q.All && !pt.Eliminated && bid.Work >= tuned(params.CountHeadStartFrom):
		return max(min(tuned(params.CountDelayShare)*bid.Work, tuned(params.CountHeadStart)), tuned(params.HeadStart)*bid.Work)
	case q.All || bid.Work < tuned(params.HeadStartFrom):
		return 0
	case bid.AtMost && pt.Eliminated:
		return tuned(params.ResidueHeadStart) * bid.Work
	case bid.AtMost:
		return min(tuned(params.HeadStart)*bid.Work, tuned(params.HeadStartCap))
	}
	return tuned(params.HeadStart) * bid.Work
}

// auctionDelay returns the work that the counter has before the bidders plan, which can take seconds.
func (p *Portfolio) auctionDelay(pt *part) engine.Work {
	tuned := p.Params.Of
	if !pt.query.All || pt.Eliminated || !slices.ContainsFunc(pt.schedule, func(e entry) bool { return e.role == racer }) {
		return 0
	}
	if bid := pt.leastBid(pt.openingBid); bid > tuned(params.CountHeadStart) {
		return min(tuned(params.CountDelayShare)*bid, tuned(params.CountLongestDelay))
	}
	return 0
}

// bidCap returns the most that the bidders may plan for now, or 0 for no limit. Planning for a large residue part can take
// far longer than a race that finishes it, so the two grow in step.
func (p *Portfolio) bidCap(pt *part) engine.Work {
	tuned := p.Params.Of
	limit := tuned(params.BidCapFirst) + tuned(params.BidCapEach)*float64(pt.Variables()) + tuned(params.BidCapShare)*pt.raced
	races := slices.ContainsFunc(pt.racers, func(w *worker) bool { return w.bid.Complete })
	if !pt.entered {
		races = slices.ContainsFunc(pt.schedule, func(e entry) bool { return e.role == racer && !e.improves })
	}
	if pt.query.All || !pt.Eliminated || !races || limit >= min(pt.leastBid(0), tuned(params.Hopeless)) {
		return 0
	}
	return limit
}

// worthTrying reports whether an opener should run on its bid. If it will bid again without a limit,
// a try that is unlikely to finish is made only where it wastes little.
func (p *Portfolio) worthTrying(w *worker, schedule []entry) bool {
	again := slices.ContainsFunc(schedule, func(e entry) bool { return e.role == bidder && e.Name == w.Name })
	return !again || w.bid.Work <= w.work || w.bid.Work >= p.Params.Of(params.TablesLongShot)*w.work
}

// Switches describes the switch of each engine.
func Switches() (switches []params.Entry) {
	var p Portfolio
	p.policy(&model.Model{}, engine.Query{}, 0, func(e entry) {
		if !slices.ContainsFunc(switches, func(known params.Entry) bool { return known.Name == e.Name }) {
			switches = append(switches, params.Switch(e.Name, e.Purpose))
		}
	})
	return switches
}

// CliqueDensity returns the density from which cliques are sought in the complement. It is 0 if no engine can take them as they are.
func (p *Portfolio) CliqueDensity() float64 {
	if p.Method == Treewidth || p.Proof != nil || !p.Params.Runs(clique.Engine.Name) {
		return 0
	}
	return p.Params.Of(params.CliqueDense)
}
