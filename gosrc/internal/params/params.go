// Package params holds the switch of every technique, and the numbers that there is reason to turn.
// Settings change how fast an answer comes, and never whether it is right.
package params

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"time"
)

// Param is a line of the table.
type Param int

// Entry describes a parameter. A switch has the range 0 to 1.
type Entry struct {
	Name              string
	Default, Min, Max float64
	Switch            bool
	Reason            string
}

var table []Entry

func number(name string, value, low, high float64, reason string) Param {
	table = append(table, Entry{Name: name, Default: value, Min: low, Max: high, Reason: reason})
	return Param(len(table) - 1)
}

func toggle(name, reason string) Param {
	table = append(table, Switch(name, reason))
	return Param(len(table) - 1)
}

// Switch describes a technique that is on by default.
func Switch(name, reason string) Entry {
	return Entry{Name: name, Default: 1, Max: 1, Switch: true, Reason: reason}
}

// Table returns every parameter but the engines' switches, which go by the engines' names.
func Table() []Entry { return slices.Clone(table) }

// Name returns the name by which a parameter is set.
func (p Param) Name() string { return table[p].Name }

// Values gives each parameter a value. A nil *Values gives the defaults.
type Values struct{ changed map[string]float64 }

// Of returns a parameter's value. It is not meant for an inner loop.
func (v *Values) Of(p Param) float64 {
	if v != nil {
		if value, changed := v.changed[table[p].Name]; changed {
			return value
		}
	}
	return table[p].Default
}

// Duration is Of, in seconds.
func (v *Values) Duration(p Param) time.Duration {
	return time.Duration(v.Of(p) * float64(time.Second))
}

// Int is Of, rounded down.
func (v *Values) Int(p Param) int { return int(v.Of(p)) }

// On reports whether a switch is on.
func (v *Values) On(p Param) bool { return v.Of(p) != 0 }

// Runs reports whether the engine with this name is switched on.
func (v *Values) Runs(engine string) bool {
	if v == nil {
		return true
	}
	value, changed := v.changed[engine]
	return !changed || value != 0
}

// Parse checks settings, by name, against the entries that are known.
func Parse(settings map[string]string, known []Entry) (*Values, error) {
	v := &Values{changed: map[string]float64{}}
	for _, name := range slices.Sorted(maps.Keys(settings)) {
		at := slices.IndexFunc(known, func(e Entry) bool { return e.Name == name })
		if at < 0 {
			return nil, fmt.Errorf("unknown parameter %.60q: \"resdom parameters\" and resdom.parameters() list them",
				name)
		}
		entry, text := known[at], settings[name]
		value, err := strconv.ParseFloat(text, 64)
		if entry.Switch {
			on, valid := map[string]float64{"on": 1, "true": 1, "1": 1, "off": 0, "false": 0, "0": 0}[text]
			if !valid {
				return nil, fmt.Errorf("%s must be on or off, not %.40q", name, text)
			}
			value = on
		} else if err != nil || !(entry.Min <= value && value <= entry.Max) {
			return nil, fmt.Errorf("%s must be a number from %g to %g, not %.40q", name, entry.Min, entry.Max, text)
		}
		v.changed[name] = value
	}
	return v, nil
}
