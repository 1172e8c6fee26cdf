package engine_test

import (
	"context"
	"testing"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/engine"
	"resdom/gosrc/internal/model"
)

// The scheduler closes one racer after another when a run is stopped, and must get to the last.
func TestCloseSurvivesADeferredCallThatSpends(t *testing.T) {
	t.Parallel()
	ctx, stop := context.WithCancel(context.Background())
	task := engine.NewTask(&engine.Setting{}, &model.Model{}, engine.Query{}, engine.Blank, budget.New(ctx, 1<<20))
	task.Start(func() {
		defer task.Spend(1e9)
		task.Spend(1e9)
	})
	if !task.Turn(1) {
		t.Fatal("the task has not paused")
	}
	stop()
	if err := budget.Catch(task.Close); err != nil {
		t.Fatal(err)
	}
}

func TestATaskGivesUpEarlyOnlyOnAFarForecast(t *testing.T) {
	t.Parallel()
	const allowance, step = 1e8, 1e6
	for forecast, want := range map[engine.Work]engine.Work{2e8: allowance + step, 1e12: allowance/4 + step} {
		task := engine.NewTask(&engine.Setting{}, &model.Model{}, engine.Query{}, engine.Blank,
			budget.New(context.Background(), 1<<20))
		task.Allowance, task.Outlook, task.Forecast = allowance, 1e10, forecast
		err := task.Try(func() {
			for {
				task.Spend(step)
			}
		})
		if err != engine.ErrOutOfWork || task.Spent != want {
			t.Errorf("with the forecast %g: %v after %g, and not %g", forecast, err, task.Spent, want)
		}
	}
}
