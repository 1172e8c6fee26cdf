package main

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"resdom/gosrc/solve"
)

// statsJSON has a null nullity if no elimination ran. Its lists and maps are never null.
type statsJSON struct {
	solve.Stats
	Nullity *int `json:"nullity"`
}

func newStatsJSON(stats solve.Stats) statsJSON {
	shown := statsJSON{Stats: stats}
	shown.FoundBy, shown.ProvedBy = append([]string{}, stats.FoundBy...), append([]string{}, stats.ProvedBy...)
	shown.Engines, shown.Spent, shown.Rules = orEmpty(stats.Engines), orEmpty(stats.Spent), orEmpty(stats.Rules)
	if stats.Nullity >= 0 {
		shown.Nullity = &stats.Nullity
	}
	return shown
}

func orEmpty[V any](m map[string]V) map[string]V {
	if m == nil {
		return map[string]V{}
	}
	return m
}

func (a *app) logStats(stats solve.Stats) {
	if !a.verbose {
		return
	}
	facts := []string{"method " + stats.Method}
	if stats.Nullity >= 0 {
		facts = append(facts, fmt.Sprintf("nullity %d, %d vertices decided, %d parts",
			stats.Nullity, stats.Decided, stats.Parts))
	}
	if stats.LargestPart > 0 {
		facts = append(facts, fmt.Sprintf("%d vertices in the largest", stats.LargestPart))
	}
	for _, engine := range slices.Sorted(maps.Keys(stats.Engines)) {
		facts = append(facts, fmt.Sprintf("%d by %s", stats.Engines[engine], engine))
	}
	if stats.Width >= 0 {
		facts = append(facts, fmt.Sprintf("width %d, %d states in the largest table", stats.Width, stats.States))
	}
	a.log("%s", strings.Join(facts, ", "))
	a.logList("found by", stats.FoundBy)
	a.logList("proved by", stats.ProvedBy)
	a.logList("spent", largestFirst(stats.Spent, "%s %.3fs"))
	a.logList("rules", largestFirst(stats.Rules, "%s %d"))
}

func (a *app) logList(title string, items []string) {
	if len(items) > 0 {
		a.log("%s: %s", title, strings.Join(items, ", "))
	}
}

// largestFirst writes each name and its amount in this layout.
func largestFirst[V cmp.Ordered](amounts map[string]V, layout string) []string {
	items := slices.SortedFunc(maps.Keys(amounts), func(a, b string) int {
		return cmp.Or(cmp.Compare(amounts[b], amounts[a]), cmp.Compare(a, b))
	})
	for i, name := range items {
		items[i] = fmt.Sprintf(layout, name, amounts[name])
	}
	return items
}
