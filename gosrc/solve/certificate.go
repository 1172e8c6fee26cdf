package solve

import (
	"context"
	"errors"

	"resdom/gosrc/instance"
	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/kernel/linear"
	"resdom/gosrc/internal/model"
)

// equations returns the system of an instance whose sets are all classes of one modulus, or nil.
func equations(in *instance.Instance, resources linear.Resources) *linear.System {
	if !in.Classic() {
		return nil
	}
	sets := *in
	sets.Constraints = nil
	m := model.Compile(&sets, make([]int64, in.Graph.Order()))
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
	if !j.certify || j.Stats.Nullity >= 0 {
		return nil
	}
	// It may take twenty seconds, or ten times what the verdict took.
	resources := linear.Resources{Memory: j.Memory, Threads: j.Threads, MaxWork: max(20e9, 10e9*j.seconds())}
	_ = j.Memory.Attempt(func() { c = refutation(in, resources) })
	return checked(in, c)
}

// Refute returns a checked proof that an instance's equations have no solution. It returns nil if they have one, or if
// its sets are not residue classes of one modulus. Errors are as for Sizes.
func Refute(ctx context.Context, in *instance.Instance, options Options) (*instance.Certificate, error) {
	if err := validate(in); err != nil {
		return nil, err
	}
	var c *instance.Certificate
	_, err := run(ctx, in, options, func(j *job) {
		c = checked(in, refutation(in, linear.Resources{Memory: j.Memory, Threads: j.Threads}))
	})
	if err != nil {
		return nil, err
	}
	return c, nil
}

// RefuteSyndrome is Refute for a valid code and syndrome. It returns multipliers for the checks, or none.
func RefuteSyndrome(ctx context.Context, code *instance.Code, syndrome instance.Vector,
	options Options) (instance.Vector, error) {
	in := code.Decoding(syndrome)
	options.Proof = nil
	var found instance.Vector
	_, err := run(ctx, in, options, func(j *job) {
		resources := linear.Resources{Memory: j.Memory, Threads: j.Threads}
		system := linear.CodeSystem(code, syndrome).Given(in.Choices, resources)
		for check, multiplier := range system.Refute(resources) {
			if multiplier != 0 {
				found.Places, found.Values = append(found.Places, int32(check)), append(found.Values, multiplier)
			}
		}
		if found.Places != nil && !code.Refutes(syndrome, found) {
			budget.Abort(errFalseCertificate)
		}
	})
	if err != nil {
		return instance.Vector{}, err
	}
	return found, nil
}

var errFalseCertificate = errors.New("internal error: the certificate does not hold")

// refutation returns the multipliers under which an instance's equations add up to a falsehood, or nil.
func refutation(in *instance.Instance, resources linear.Resources) *instance.Certificate {
	system := equations(in, resources)
	if system == nil {
		return nil
	}
	c := &instance.Certificate{Modulus: system.Modulus}
	for v, multiplier := range system.Given(in.Choices, resources).Refute(resources) {
		if multiplier != 0 {
			c.Vertices = append(c.Vertices, int32(v))
			c.Multipliers = append(c.Multipliers, multiplier)
		}
	}
	if c.Vertices == nil {
		return nil
	}
	return c
}

// checked unwinds unless a certificate is nil, or holds.
func checked(in *instance.Instance, c *instance.Certificate) *instance.Certificate {
	if c != nil && !in.Refutes(c) {
		budget.Abort(errFalseCertificate)
	}
	return c
}
