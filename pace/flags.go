package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"resdom/gosrc/format"
	"resdom/gosrc/instance"
	"resdom/gosrc/solve"
)

const setHelp = `A SET is terms joined by commas: 3, 1..2, 1.. (at least 1), ..2 (at most 2),
"1 mod 3", even, odd, all.
Flags override the file's "c resdom" lines, but a vertex with a line
"c resdom sigma-at V SET" or "c resdom rho-at V SET" keeps that set.`

const maxThreads = 1024

// flags holds the values of the flags that several commands share.
type flags struct {
	statement    format.Statement
	objective    instance.Objective // empty unless given
	size         *instance.Set
	options      solve.Options // without the decomposition, which tdPath names
	dialect      format.Dialect
	distance     *float64 // steps, or with lengths a radius
	minimal      bool
	tdPath       string
	tdOut        string
	timeLimit    time.Duration
	ranked       bool
	upToSymmetry bool
	json         bool
	verbose      bool
	version      bool
	profile      string

	request                   format.Request // whose tables are read from these paths
	verticesPath, clientsPath string
	startPath                 string

	proof       string // the prefix of the proof's files, unless empty
	uncertified string // what --proof was given for, if that has no proof

	given map[string]string // the text of each flag that took a value
}

// parsedFlag defines a flag whose text parse turns into *target.
func parsedFlag[T any](set *pflag.FlagSet, target *T, name, usage string, parse func(string) (T, error)) {
	set.Func(name, usage, func(text string) (err error) {
		*target, err = parse(text)
		return err
	})
}

// optional adapts parse to a flag that is nil unless given.
func optional[T any](parse func(string) (T, error)) func(string) (*T, error) {
	return func(text string) (*T, error) {
		value, err := parse(text)
		return &value, err
	}
}

func (f *flags) addCommonFlags(set *pflag.FlagSet) {
	parsedFlag(set, &f.statement.Problem, "problem",
		"the problem's `NAME`, from \"resdom problems\"", optional(instance.LookUp))
	parsedFlag(set, &f.statement.Sigma, "sigma",
		"the `SET` of counts allowed at a selected vertex", optional(instance.ParseSet))
	parsedFlag(set, &f.statement.Rho, "rho",
		"the `SET` of counts allowed at any other vertex", optional(instance.ParseSet))
	parsedFlag(set, &f.distance, "distance",
		"count the selected vertices within `K` steps, or with --length within that radius (default 1)",
		optional(parseDistance))
	parsedFlag(set, &f.request.Penalty, "penalty",
		"let a vertex break its condition at the price `P`: a number for all, or a column", parsePenalty)
	f.addRequestFlags(set)
	parsedFlag(set, &f.options.Method, "method",
		"the `METHOD`: auto (default), treewidth, linear or search", solve.ParseMethod)
	parsedFlag(set, &f.timeLimit, "time-limit", "stop this many `SECONDS` after the start", parseSeconds)
	parsedFlag(set, &f.options.MemoryLimit, "memory-limit",
		"use at most `SIZE`, such as 512M or 4G (default: a safe share)", parseBytes)
	parsedFlag(set, &f.options.Threads, "threads", "use `N` threads (default: every core)", upTo(maxThreads))
	// PACE 2017 passes the seed as -s.
	set.FuncP("seed", "s", "seed the random choices with `N` (default 0)", func(text string) (err error) {
		f.options.Seed, err = parseSeed(text)
		return err
	})
	set.Func("set",
		"set a tuning parameter, as `NAME=VALUE`; may be repeated (see \"resdom parameters\")", f.setParameter)
	parsedFlag(set, &f.profile, "profile", "write a `cpu|mem` profile to cpu.pprof or mem.pprof", parseProfile)
	f.addDialectFlags(set)
	set.BoolVar(&f.json, "json", false, "print the answer as JSON")
	set.BoolVarP(&f.verbose, "verbose", "v", false, "report the steps on standard error")
	set.BoolVar(&f.version, "version", false, "print the version")
}

func (f *flags) addDialectFlags(set *pflag.FlagSet) {
	parsedFlag(set, &f.dialect.Format, "format",
		"the graph's `FORMAT`: "+formatNames()+" (default: detect)", format.ParseFormat)
	parsedFlag(set, &f.dialect.Encoding, "encoding",
		"the `NAME` of the labels' encoding, such as windows-1250 (default: UTF-8)", format.ParseEncoding)
	parsedFlag(set, &f.dialect.Separator, "separator",
		"an edge list's `SEPARATOR`: space, tab, comma, semicolon or bar (default: detect)", format.ParseSeparator)
	parsedFlag(set, &f.dialect.Columns, "columns",
		"the columns `A,B` of a table that hold an edge: names, or numbers from 1 (default: detect)",
		format.ParseColumns)
	parsedFlag(set, &f.dialect.Weight, "weight",
		"take the weights from the column or vertex attribute `NAME`, or give all one number", parseAttribute)
	f.addDirectionFlag(set, "directed", format.Directed,
		"read each edge as an arc from its first end to its second (default: as the file says)")
	f.addDirectionFlag(set, "undirected", format.Undirected, "ignore the direction of a directed file")
	f.addHeaderFlag(set, "header", true, "an edge list's first row names its columns (default: detect)")
	f.addHeaderFlag(set, "no-header", false, "an edge list's first row is an edge")
}

// addDirectionFlag adds one of two flags that exclude each other.
func (f *flags) addDirectionFlag(set *pflag.FlagSet, name string, means format.Direction, usage string) {
	set.BoolFunc(name, usage, func(text string) error {
		given, err := strconv.ParseBool(text)
		if err != nil || !given {
			return err
		}
		if f.dialect.Direction != format.AsStated && f.dialect.Direction != means {
			return errors.New("give either --directed or --undirected, not both")
		}
		f.dialect.Direction = means
		return nil
	})
}

// addHeaderFlag adds one of two opposite flags. Either may be given as false, to mean the other.
func (f *flags) addHeaderFlag(set *pflag.FlagSet, name string, means bool, usage string) {
	set.BoolFunc(name, usage, func(text string) error {
		given, err := strconv.ParseBool(text)
		header := given == means
		if err == nil && f.dialect.Header != nil && *f.dialect.Header != header {
			return errors.New("give either --header or --no-header, not both")
		}
		f.dialect.Header = &header
		return err
	})
}

func formatNames() string {
	var names []string
	for _, f := range format.Formats() {
		names = append(names, string(f))
	}
	return strings.Join(names, ", ")
}

func (f *flags) addObjectiveFlag(set *pflag.FlagSet) {
	parsedFlag(set, &f.objective, "objective",
		"`min|max|any` total weight (default: the problem's, or min)", instance.ParseObjective)
}

// addFilterFlags adds the flags of the commands that range over many solutions.
func (f *flags) addFilterFlags(set *pflag.FlagSet) {
	parsedFlag(set, &f.objective, "objective",
		"only solutions of `min|max` total weight (default: any)", instance.ParseObjective)
	f.addSizeFlag(set)
	f.addDecompositionFlag(set)
}

func (f *flags) addSizeFlag(set *pflag.FlagSet) {
	parsedFlag(set, &f.size, "size", "require a number of vertices in `SET`, such as 12 or ..12", optional(parseSize))
}

func (f *flags) addDecompositionFlag(set *pflag.FlagSet) {
	parsedFlag(set, &f.tdPath, "td", "use the tree decomposition in `FILE` (default: compute one)", parsePath)
}

func (f *flags) addHeuristicFlag(set *pflag.FlagSet) {
	set.BoolVar(&f.options.Heuristic, "heuristic", false,
		"favour good solutions over proofs, and print the best one known when stopped")
}

// checkFlags refuses flags that contradict each other.
func (f *flags) checkFlags() error {
	if f.statement.Problem != nil && (f.statement.Sigma != nil || f.statement.Rho != nil) {
		return errors.New("give either --problem, or --sigma and --rho, not both")
	}
	if f.uncertified != "" {
		return proofRefusal(f.uncertified)
	}
	return f.checkDistance()
}

func upTo(most int) func(string) (int, error) {
	return func(text string) (int, error) {
		number, err := strconv.Atoi(text)
		if err != nil || number < 0 || number > most {
			return 0, fmt.Errorf("use an integer from 0 to %d", most)
		}
		return number, nil
	}
}

func parseSize(text string) (instance.Set, error) {
	size, err := instance.ParseSet(text)
	return size, cmp.Or(err, format.CheckCommas(text))
}

// parsePenalty leaves it to the reader to judge what may be a column's name.
func parsePenalty(text string) (string, error) {
	if text == "" || text[0] == '-' {
		return "", format.CheckPenalty(text)
	}
	return text, nil
}

func parseSeed(text string) (uint64, error) {
	seed, err := strconv.ParseUint(text, 10, 64)
	if err != nil {
		return 0, errors.New("use an integer from 0 to 2^64-1")
	}
	return seed, nil
}

func parseSeconds(text string) (time.Duration, error) {
	const century = 100 * 365 * 24 * time.Hour
	seconds, err := strconv.ParseFloat(text, 64)
	if err != nil || !(seconds > 0) {
		return 0, errors.New("use a positive number of seconds, such as 60 or 0.5")
	}
	return time.Duration(math.Ceil(min(seconds*float64(time.Second), float64(century)))), nil
}

// parseBytes reads a size such as 4G, 1.5GB or 512MiB. Units are powers of 1024.
func parseBytes(text string) (int64, error) {
	number := strings.TrimSuffix(strings.ToUpper(text), "B")
	unit := 1.0
	for power, prefix := range []string{"K", "M", "G", "T"} {
		if digits, found := strings.CutSuffix(strings.TrimSuffix(number, "I"), prefix); found {
			number, unit = digits, float64(int64(1024)<<(10*power))
			break
		}
	}
	amount, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if err != nil || !(amount*unit >= 1) {
		return 0, errors.New("use a positive size, such as 512M or 4G")
	}
	return int64(min(amount*unit, 1<<60)), nil
}

func parseProfile(kind string) (string, error) {
	if kind != "cpu" && kind != "mem" {
		return "", errors.New("use cpu or mem")
	}
	return kind, nil
}

func parsePath(path string) (string, error) {
	if path == "" {
		return "", errors.New("the file name is empty")
	}
	return path, nil
}

func parseOutputPath(path string) (string, error) {
	if path == standardInput {
		return "", errors.New("standard output holds the answer: name a file")
	}
	return parsePath(path)
}

func parseAttribute(name string) (string, error) {
	if name == "" {
		return "", errors.New("the name is empty")
	}
	return name, nil
}
