package proof

import (
	"errors"
	"io/fs"
	"os"
	"syscall"

	"resdom/gosrc/internal/budget"
	"resdom/gosrc/model"
)

// Proof is a problem's two files. They get their names only when the proof is whole.
type Proof struct {
	log     Log
	problem *Problem
	prefix  string
	opb     spool

	stated    ID     // the problem's constraints
	header    int64  // the bytes before the first step
	objective []Term // as stated
	link      link
	bounds    []ID // of the parts

	scratch scratch
}

var extensions = [2]string{".opb", ".pbp"}

// New removes any older files of that prefix, and opens new ones. The proof must be closed.
func New(prefix string) (*Proof, error) {
	p := &Proof{prefix: prefix, log: Log{spool: &spool{}}, scratch: scratch{beside: prefix}}
	for i, s := range [2]*spool{&p.opb, p.log.spool} {
		path := prefix + extensions[i]
		err := removeFile(path)
		if err == nil {
			s.file, err = os.OpenFile(path+".part", os.O_RDWR|os.O_CREATE|os.O_TRUNC, 0o666)
		}
		if err != nil {
			p.Close()
			return nil, &WriteError{Err: &fs.PathError{Op: "open", Path: path, Err: errors.Unwrap(err)}}
		}
	}
	return p, nil
}

func removeFile(path string) error {
	info, err := os.Lstat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil
	case err != nil:
		return err
	case info.IsDir():
		return &fs.PathError{Op: "remove", Path: path, Err: syscall.EISDIR}
	}
	return os.Remove(path)
}

// State writes the problem, in the place of any earlier one, and begins the proof.
func (p *Proof) State(problem *Problem, memory *budget.Budget) {
	p.problem = problem
	p.opb.truncate(0)
	p.log.truncate(0)
	e := p.encoder(memory)
	p.stated = writeProblem(e, &p.opb)
	p.opb.flush()
	p.log.names, p.objective = &e.names, p.encoder(memory).objective()
	p.log.word("pseudo-Boolean proof version 3.0\nf")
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
	p.log = Log{spool: p.log.spool, names: p.log.names, last: p.stated, variables: p.log.names.vertices + int32(len(p.log.names.others))}
	p.bounds = nil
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
	p.publish()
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

func (p *Proof) publish() {
	spools := [2]*spool{&p.opb, p.log.spool}
	for _, s := range spools {
		must(s.file.Close()) // where some file systems first report that they are full
	}
	for i, s := range spools {
		if err := os.Rename(s.file.Name(), p.prefix+extensions[i]); err != nil {
			_ = removeFile(p.prefix + extensions[0])
			must(err)
		}
		s.file = nil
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
