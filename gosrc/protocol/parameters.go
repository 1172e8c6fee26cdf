package protocol

import (
	"context"

	"resdom/gosrc/internal/params"
	"resdom/gosrc/solve"
)

// Parameter is a solve.Parameter as JSON.
type Parameter struct {
	Name    string  `json:"name"`
	Default float64 `json:"default"`
	Min     float64 `json:"min"`
	Max     float64 `json:"max"`
	Switch  bool    `json:"switch"`
	Reason  string  `json:"reason"`
}

// Parameters returns every tuning parameter.
func Parameters() (all []Parameter) {
	for _, p := range solve.Parameters() {
		all = append(all, Parameter(p))
	}
	return all
}

// CheckParameters returns what the solver would refuse in these settings.
func CheckParameters(settings map[string]string) error {
	if len(settings) == 0 {
		return nil
	}
	_, err := params.Parse(settings, solve.Parameters())
	return err
}

func runParameters(_ context.Context, _ *request, out *reply) error {
	out.fields["parameters"] = Parameters()
	return nil
}
