package engine_test

import (
	"testing"

	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/engine/exact/cdcl"
	"resdom/gosrc/internal/engine/exact/cut"
	"resdom/gosrc/internal/engine/exact/tables"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/internal/oracle"
)

// Each engine runs to its end on what the others have told it, so a false fact would show in its answer.
func TestSharedFactsKeepTheOptimum(t *testing.T) {
	setting, heard := &engine.Setting{Subsolver: &tables.Engine, Logf: func(string, ...any) {}}, 0
	for seed := range rounds(1200) {
		m, board := oracle.NewSource(seed).Model(15), &engine.Board{Room: 1000}
		want, record := oracle.Least(m), engine.Blank
		var tasks []*engine.Task
		for _, e := range []engine.Engine{cut.Engine, cdcl.Engine, tables.Bounded} {
			task := engine.NewTask(setting, m, engine.Query{}, record, oracle.Plenty())
			bid, _ := e.Bid(task)
			task.Board, tasks = board, append(tasks, task)
			task.Start(bid.Run)
		}
		for running := true; running; {
			running = false
			for _, task := range tasks {
				task.Merge(engine.Record{Best: record.Best, Cost: record.Cost, Bound: engine.Blank.Bound})
				running = task.Turn(3000) || running
				record.Merge(task.Record)
				board.Collect(task)
			}
		}
		for i, task := range tasks {
			task.Close()
			if task.Cost != want || task.Bound != want {
				t.Fatalf("seed %d: engine %d got %d with the bound %d, want %d", seed, i, task.Cost, task.Bound, want)
			}
		}
		heard += len((&engine.Task{Board: board}).News())
	}
	if heard < rounds(1000) {
		t.Errorf("only %d facts were shared", heard)
	}
}

func TestABoardGivesEachFactOnceToTheOthers(t *testing.T) {
	m, board := &model.Model{Costs: make([]int64, 20)}, &engine.Board{Room: 3}
	author, reader := &engine.Task{Model: m, Board: board}, &engine.Task{Model: m, Board: board}
	a, b := model.Is(0, true), model.Is(1, false)
	author.Learn(engine.Clause(b, a))
	author.Learn(engine.Clause(a, b.Not())) // no room is left for it
	author.Learn(engine.Clause(a))
	if early := reader.News(); early != nil {
		t.Errorf("heard %v before the turn had ended", early)
	}
	board.Collect(author)
	news := reader.News()
	if len(news) != 2 || news[0].Terms[0].Lit != a || !news[1].IsFixing() || reader.News() != nil ||
		author.News() != nil {
		t.Errorf("heard %v", news)
	}
}
