package solve

import (
	"errors"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/kernel/linear"
	"resdom/gosrc/internal/model"
)

// equations returns the system of an instance whose sets are all classes of one modulus, or nil.
func equations(in *instance.Instance, resources linear.Resources) *linear.System {
	m := model.Compile(in, make([]int64, in.Graph.Order()), nil)
	for v := range in.Graph.Order() {
		sigma, _ := in.AllowedAt(v, true).Class()
		rho, _ := in.AllowedAt(v, false).Class()
		if modulus := m.Traits().Modulus; modulus == 0 || sigma.Modulus != modulus || rho.Modulus != modulus {
			return nil
		}
	}
	return linear.NewSystem(m, resources)
}

// certificate returns a checked proof that the instance's equations have no
// solution, or nil if they have one or none was asked for. The verdict stands
// without it, so a limit only costs the proof.
func (j *job) certificate(in *instance.Instance) (c *instance.Certificate) {
	if !j.certify || j.Stats.Nullity >= 0 || !in.Classic() {
		return nil
	}
	// It may take twenty seconds, or ten times what the verdict took.
	resources := linear.Resources{Memory: j.Memory, Threads: j.Threads, MaxWork: max(20e9, 10e9*j.seconds())}
	err := j.Memory.Attempt(func() {
		system := equations(in, resources)
		if system == nil {
			return
		}
		c = &instance.Certificate{Modulus: system.Modulus}
		for v, multiplier := range system.Given(in.Choices, resources).Refute(resources) {
			if multiplier != 0 {
				c.Vertices, c.Multipliers = append(c.Vertices, int32(v)), append(c.Multipliers, multiplier)
			}
		}
	})
	if err != nil || c == nil || c.Vertices == nil {
		return nil
	}
	if !in.Refutes(c) {
		budget.Abort(errors.New("internal error: the certificate does not hold"))
	}
	return c
}
