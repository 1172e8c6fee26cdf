package beliefs

import (
	"slices"
	"testing"

	"resdom/gosrc/graph"
	"resdom/gosrc/instance"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/engine/heuristic/local"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
)

func TestBeatsTheGreedyCoverOfARandomGraph(t *testing.T) {
	t.Parallel()
	const n = 2000
	s, ends := oracle.NewSource(1), []int32{}
	for range 20 * n {
		ends = append(ends, s.Int32N(n))
	}
	in := &instance.Instance{Graph: oracle.Must(graph.New(n, ends)), Sigma: oracle.Set("all"), Rho: oracle.Set("1..")}
	m := model.Compile(in, slices.Repeat([]int64{3}, n))
	greedy := local.Start(m, oracle.Plenty())
	record := engine.Record{Best: greedy, Cost: m.Cost(greedy)}
	task := engine.NewTask(&engine.Setting{}, m, engine.Query{}, record, oracle.Plenty())
	defer task.Close()
	bid, _ := Engine.Bid(task)
	task.Start(bid.Run)
	task.Turn(1e8)
	if !m.Holds(task.Best) || task.Cost*100 > m.Cost(greedy)*92 {
		t.Errorf("got %d, where greedy has %d", task.Cost, m.Cost(greedy))
	}
}
