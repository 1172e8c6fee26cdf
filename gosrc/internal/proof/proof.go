package proof

import (
	"io"
	"strings"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/internal/model"
	"resdom/gosrc/outfile"
)

// Proof is a problem's two files. They get their names only when the proof is whole.
type Proof struct {
	log     Log
	problem *Problem
	prefix  string
	opb     spool
	files   [2]*outfile.File // by extension

	stated    ID     // the problem's constraints
	header    int64  // the bytes before the first step
	objective []Term // as stated
	link      link
	bounds    []ID // of the parts
	framed    []ID // the parts' rows, if the checker has other constraints too

	scratch scratch
}

var extensions = [2]string{".opb", ".pbp"}

// signature starts a comment on the second line of each file. No file without it is ever replaced.
const signature = "Written by resdom."

func isSigned(file *io.SectionReader) bool {
	head, _ := io.ReadAll(io.LimitReader(file, 200))
	_, second, _ := strings.Cut(string(head), "\n")
	return strings.HasPrefix(second, "* "+signature) || strings.HasPrefix(second, "% "+signature)
}

// New opens new files beside those of that prefix, which stay as they are until the proof is concluded.
// The proof must be closed.
func New(prefix string) (*Proof, error) {
	p := &Proof{prefix: prefix, log: Log{spool: &spool{}}, scratch: scratch{beside: prefix}}
	for i, s := range [2]*spool{&p.opb, p.log.spool} {
		file, err := outfile.Create(prefix+extensions[i], isSigned)
		if err != nil {
			p.Close()
			return nil, &WriteError{Err: err}
		}
		p.files[i], s.file = file, file.File
	}
	return p, nil
}

// State writes the problem, in the place of any earlier one, and begins the proof.
func (p *Proof) State(problem *Problem, memory *budget.Budget) {
	p.problem = problem
	p.opb.truncate(0)
	p.log.truncate(0)
	e := p.encoder(memory)
	p.stated = writeProblem(e, &p.opb)
	p.opb.flush()
	p.log.names = &e.names
	p.objective = p.encoder(memory).objective()
	p.log.word("pseudo-Boolean proof version 3.0\n% " + signature + "\nf")
	p.log.number(int64(p.stated))
	p.log.endLine(";\n")
	p.header = p.log.size()
	p.Restart()
}

func (p *Proof) encoder(memory *budget.Budget) *encoder {
	return &encoder{Problem: p.problem, memory: memory}
}

// Restart takes back every step.
func (p *Proof) Restart() {
	p.log.truncate(p.header)
	names := p.log.names
	p.log = Log{spool: p.log.spool, names: names, last: p.stated, variables: names.vertices + int32(len(names.others))}
	p.bounds, p.framed = nil, nil
}

// BoundBySize proves the value of an objective in which all vertices weigh the same, from the problem's size.
func (p *Proof) BoundBySize() {
	if len(p.objective) > 0 { // the size is the last equation, which makes two constraints
		each := p.objective[0].Times
		p.bounds = []ID{p.log.Add(Multiple{ID: p.stated - ID(model.Bit(each > 0)), Times: max(each, -each)})}
	}
}

// Verdict is what has been proved.
type Verdict struct {
	Infeasible bool   // only of a problem without an objective
	Bound      int64  // on the objective
	Selected   []bool // the vertices of a solution, or nil
	Value      int64  // of its objective
}

// Conclude ends the proof, and gives the files their names. The memory must not be cancelled.
func (p *Proof) Conclude(v Verdict, memory *budget.Budget) {
	l := &p.log
	bound := l.Add(once(p.bounds...)...)
	l.word("output NONE;\nconclusion")
	switch {
	case v.Infeasible:
		l.word(" UNSAT")
	case p.problem.optimises():
		l.word(" BOUNDS")
		l.number(v.Bound)
		l.word(" :")
		l.cite(bound)
		if v.Selected == nil {
			l.word(" INF")
		} else {
			l.number(v.Value)
		}
	case v.Selected != nil:
		l.word(" SAT")
	default:
		l.word(" NONE")
	}
	if v.Selected != nil {
		p.writeSolution(v.Selected, memory)
	}
	l.endLine(";\nend pseudo-Boolean proof;\n")
	l.flush()
	must(outfile.Commit(p.files[:]...))
}

// writeSolution states a value for each of the problem's variables. The checker holds them against the
// problem as it was stated, so presolve may delete constraints without showing that they were redundant.
func (p *Proof) writeSolution(selected []bool, memory *budget.Budget) {
	e := p.encoder(memory)
	e.values = append([]bool{}, selected...)
	if len(p.log.names.others) > 0 {
		e.objective()
		e.constraints()
	}
	p.log.word(" :")
	for v, value := range e.values {
		p.log.literal(model.Is(int32(v), value))
		p.log.flushIfFull()
	}
	if len(e.values) == 0 { // the checker takes an empty solution for none
		p.log.word(" ~none")
	}
}

// Close removes every file that is not part of a whole proof. It does nothing on a nil Proof.
func (p *Proof) Close() {
	if p == nil {
		return
	}
	p.opb.discard()
	p.log.discard()
	p.scratch.remove()
}
