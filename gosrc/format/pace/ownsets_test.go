package pace_test

import (
	"errors"
	"strings"
	"testing"

	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/formattest"
	"resdom/gosrc/instance"
)

func TestOwnSetsAreSharedAndWrittenBack(t *testing.T) {
	t.Parallel()
	const own = "c resdom sigma-at 2 odd\nc resdom rho-at 1 1..2\nc resdom rho-at 3 1..2\n"
	for header, edge := range map[string]string{"p tw 3 1\n": "1 2\n", "p edge 3 1\n": "e 1 2\n"} {
		file := formattest.MustRead(t,
			formattest.Source("c resdom rho-at 3 2, 1\n"+header+edge+"c resdom sigma-at 2 1 mod 2\n"+own))
		if got := formattest.Written(t, file); got != header+own+edge {
			t.Errorf("got\n%s", got)
		}
		if file.RhoAt[0] != file.RhoAt[2] || file.RhoAt[1] != nil {
			t.Errorf("got %v", file.RhoAt)
		}
	}
}

func TestBadOwnSets(t *testing.T) {
	t.Parallel()
	const p = "p tw 2 0\nc resdom "
	formattest.CheckErrors(t, [][2]string{
		{p + "rho-at", "f:2: the line ends where a vertex"},
		{p + "rho-at 1", "f:2: the line ends where the vertex's set"},
		{p + "rho-at 3 all", "f:2: a vertex must be in 1..2, not 3"},
		{p + "sigma-at 1 2..1", `f:2: bad set "2..1"`},
		{p + "rho-at 1 1\nc resdom rho-at 1 1..", "f:3: vertex 1 has rho 1.. here, but 1 on an earlier line"},
	}, true, formattest.GraphError)
}

func TestSharedSetsBesideOwnOnes(t *testing.T) {
	t.Parallel()
	const sigmas, rhos = "c resdom sigma-at 1 5\nc resdom sigma-at 2 6\n", "c resdom rho-at 1 7\nc resdom rho-at 2 8\n"
	code, _ := instance.LookUp("perfect-code")
	for _, c := range []struct {
		text     string
		override graphfile.Statement
		want     string // both vertices' sets, or the error
		is       error
	}{
		{"p tw 2 0\n" + sigmas + rhos, graphfile.Statement{}, "5 7 6 8", nil},
		{"p tw 2 0\n" + sigmas + rhos, graphfile.Statement{Problem: &code}, "5 7 6 8", nil},
		{"p tw 2 0\n" + sigmas, graphfile.Statement{Rho: &code.Rho}, "5 1 6 1", nil},
		{"p ds 2 0\nc resdom rho-at 2 8\n", graphfile.Statement{}, "all 1.. all 8", nil},
		{"p ds 2 0\nc resdom rho-at 2 8\n", graphfile.Statement{Problem: &code}, "0 1 0 8", nil},
		{"p tw 2 0\n" + sigmas, graphfile.Statement{}, graphfile.ErrNoRho.Error(), graphfile.ErrNoRho},
		{
			"p tw 2 0\n" + sigmas + "c resdom rho-at 1 7\n",
			graphfile.Statement{},
			"vertex 2 has no rho-at line, and there is no shared rho",
			graphfile.ErrNoRho,
		},
		{
			"p tw 2 0\nc resdom sigma-at 2 7\n",
			graphfile.Statement{},
			"vertex 1 has no sigma-at line, and there is no shared sigma",
			graphfile.ErrNoProblem,
		},
	} {
		in, err := formattest.MustRead(t, formattest.Source(c.text)).Instance(c.override)
		var got []string
		if err != nil {
			got = append(got, err.Error())
		}
		for v := 0; err == nil && v < 2; v++ {
			got = append(got, in.AllowedAt(v, true).String(), in.AllowedAt(v, false).String())
		}
		if strings.Join(got, " ") != c.want || !errors.Is(err, c.is) {
			t.Errorf("%q: got %q, want %q", c.text, got, c.want)
		}
	}
}
