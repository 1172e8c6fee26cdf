package instance

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Limits on the numbers in a set, and on the magnitude of a shift.
const (
	MaxModulus = 255
	MaxNumber  = 1_000_000_000
)

// Class is the integers congruent to Residue mod Modulus, negative ones too.
type Class struct{ Residue, Modulus int }

func (c Class) contains(count int64) bool { return (count-int64(c.Residue))%int64(c.Modulus) == 0 }

// interval is low..high inclusive; high is unbounded for "low..", and low is -unbounded for "..high".
type interval struct{ low, high int64 }

const unbounded = math.MaxInt64

// Set is an ultimately periodic set of integers: a union of intervals and
// residue classes. The zero Set is empty.
type Set struct {
	intervals []interval // ascending, with gaps between them
	classes   []Class
}

// ResidueSet returns the set that is one class.
func ResidueSet(c Class) Set { return Set{classes: []Class{c}} }

// Between returns the numbers from low to high. math.MinInt64 and math.MaxInt64 leave an end open.
func Between(low, high int64) Set {
	low = max(low, -unbounded)
	if low > high {
		return Set{}
	}
	return Set{intervals: []interval{{low: low, high: high}}}
}

// Union returns the numbers that are in any of some sets.
func Union(sets ...Set) (union Set) {
	for _, s := range sets {
		union.intervals = append(union.intervals, s.intervals...)
		union.classes = append(union.classes, s.classes...)
	}
	union.normalise()
	return union
}

const setSyntax = `write terms such as 3, 1..2, 1.., ..2, "1 mod 3", even, odd or all, joined by commas`

// ParseSet reads a comma-separated union of terms. Its numbers are not negative, but "..k" and a class hold negative
// ones too.
func ParseSet(text string) (Set, error) {
	var ranges Set
	classes, err := ScanSet(text, func(low, high string) error {
		if low == "" && high == "" {
			low = "0"
		}
		return ranges.addRange(low, high)
	})
	if err != nil {
		return Set{}, err
	}
	return Union(ranges, classes), nil
}

// ScanSet reads a set whose numbers are for the caller to interpret, and returns its residue classes. It gives the ends
// of each other term to addRange. An open end is "", and "all" has two.
func ScanSet(text string, addRange func(low, high string) error) (classes Set, err error) {
	for term := range strings.SplitSeq(text, ",") {
		if err := classes.scanTerm(strings.ToLower(strings.TrimSpace(term)), addRange); err != nil {
			return Set{}, fmt.Errorf("bad set %.80q: %w", text, err)
		}
	}
	classes.normalise()
	return classes, nil
}

func (s *Set) scanTerm(term string, addRange func(low, high string) error) error {
	switch term {
	case "":
		return fmt.Errorf("a term is empty; %s", setSyntax)
	case "..":
		return fmt.Errorf("a number is missing; %s", setSyntax)
	case "even":
		return s.addClass("0", "2")
	case "odd":
		return s.addClass("1", "2")
	case "all":
		return addRange("", "")
	}
	if residue, modulus, found := strings.Cut(term, "mod"); found {
		return s.addClass(residue, modulus)
	}
	if strings.ContainsAny(term, "<>=≤≥") {
		return errors.New("a set has no comparisons: write ..5 for at most 5, and 5.. for at least 5")
	}
	if strings.Contains(term, "...") {
		return fmt.Errorf("%.40q has three dots in a row: write a range with two, as in 0..5", term)
	}
	low, high, isRange := strings.Cut(term, "..")
	if !isRange {
		high = low
	}
	return addRange(strings.TrimSpace(low), strings.TrimSpace(high))
}

func (s *Set) addRange(first, last string) (err error) {
	i := interval{low: -unbounded, high: unbounded}
	if first != "" {
		i.low, err = parseNumber(first)
	}
	if last != "" && err == nil {
		i.high, err = parseNumber(last)
	}
	if err != nil {
		return err
	}
	if i.high < i.low {
		return fmt.Errorf("the range %d..%d ends before it starts", i.low, i.high)
	}
	s.intervals = append(s.intervals, i)
	return nil
}

func (s *Set) addClass(residue, modulus string) error {
	r, err := parseNumber(residue)
	if err != nil {
		return err
	}
	m, err := parseNumber(modulus)
	switch {
	case err != nil:
		return err
	case m < 1 || m > MaxModulus:
		return fmt.Errorf("the modulus %d is not between 1 and %d", m, MaxModulus)
	case r >= m:
		return fmt.Errorf(`the residue %d is not below the modulus; write "%d mod %d"`, r, r%m, m)
	}
	if class := (Class{int(r), int(m)}); !slices.Contains(s.classes, class) {
		s.classes = append(s.classes, class)
	}
	return nil
}

func parseNumber(text string) (int64, error) {
	text = strings.TrimSpace(text)
	if text == "" {
		return 0, fmt.Errorf("a number is missing; %s", setSyntax)
	}
	if strings.Trim(text, "0123456789") != "" {
		return 0, fmt.Errorf("%.40q is not a non-negative integer; %s", text, setSyntax)
	}
	number, err := strconv.ParseInt(text, 10, 64)
	if err != nil || number > MaxNumber {
		return 0, fmt.Errorf("%.40s is past the limit of %d", text, MaxNumber)
	}
	return number, nil
}

func (s *Set) normalise() {
	slices.SortFunc(s.intervals, func(a, b interval) int { return cmp.Compare(a.low, b.low) })
	merged := s.intervals[:0]
	for _, next := range s.intervals {
		if last := len(merged) - 1; last >= 0 && next.low-1 <= merged[last].high {
			merged[last].high = max(merged[last].high, next.high)
		} else {
			merged = append(merged, next)
		}
	}
	s.intervals = merged
	slices.SortFunc(s.classes, func(a, b Class) int { return cmp.Or(a.Modulus-b.Modulus, a.Residue-b.Residue) })
	s.classes = slices.Compact(s.classes)
}

// subtractedFrom returns the set of total less each member. An open end stays open.
func (s Set) subtractedFrom(total int64) (mirror Set) {
	subtract := func(end int64) int64 {
		if end == unbounded || end == -unbounded {
			return -end
		}
		return total - end
	}
	for _, i := range s.intervals {
		mirror.intervals = append(mirror.intervals, interval{low: subtract(i.high), high: subtract(i.low)})
	}
	for _, class := range s.classes {
		m := int64(class.Modulus)
		class.Residue = int(((total-int64(class.Residue))%m + m) % m)
		mirror.classes = append(mirror.classes, class)
	}
	mirror.normalise()
	return mirror
}

// Contains reports whether count is in the set.
func (s Set) Contains(count int64) bool {
	for _, class := range s.classes {
		if class.contains(count) {
			return true
		}
	}
	at, _ := slices.BinarySearchFunc(s.intervals, count, func(i interval, c int64) int {
		return cmp.Compare(i.high, c)
	})
	return at < len(s.intervals) && s.intervals[at].low <= count
}

// Class returns the set's residue class, if it is written as exactly one.
func (s Set) Class() (Class, bool) {
	if len(s.classes) == 1 && len(s.intervals) == 0 {
		return s.classes[0], true
	}
	return Class{}, false
}

// Interval returns the set's ends, if it is written as one number or range. An open range ends at math.MaxInt64.
func (s Set) Interval() (low, high int64, ok bool) {
	if len(s.classes) == 0 && len(s.intervals) == 1 {
		return s.intervals[0].low, s.intervals[0].high, true
	}
	return 0, 0, false
}

// String returns text that ParseSet reads as the same set.
func (s Set) String() string {
	var terms []string
	for _, i := range s.intervals {
		switch {
		case i.low == 0 && i.high == unbounded:
			terms = append(terms, "all")
		case i.low == -unbounded && i.high == unbounded:
			terms = append(terms, "..0,1..")
		case i.low == -unbounded:
			terms = append(terms, fmt.Sprintf("..%d", i.high))
		case i.high == unbounded:
			terms = append(terms, fmt.Sprintf("%d..", i.low))
		case i.low == i.high:
			terms = append(terms, fmt.Sprint(i.low))
		default:
			terms = append(terms, fmt.Sprintf("%d..%d", i.low, i.high))
		}
	}
	for _, class := range s.classes {
		if class.Modulus == 2 {
			terms = append(terms, []string{"even", "odd"}[class.Residue])
		} else {
			terms = append(terms, fmt.Sprintf("%d mod %d", class.Residue, class.Modulus))
		}
	}
	return strings.Join(terms, ",")
}

// Periodic returns a threshold and a period such that, from the threshold up,
// count+period is in the set exactly when count is. The threshold is very low
// for a union of classes, and a period past MaxNumber is reported as MaxNumber+1.
func (s Set) Periodic() (threshold, period int64) {
	threshold, period = -2*MaxNumber, 1
	if len(s.intervals) > 0 {
		last := s.intervals[len(s.intervals)-1]
		if last.high == unbounded {
			return last.low, 1
		}
		threshold = last.high + 1
	}
	for _, class := range s.classes {
		multiple := period
		for multiple%int64(class.Modulus) != 0 {
			multiple += period
		}
		period = multiple
		if period > MaxNumber {
			return threshold, MaxNumber + 1
		}
	}
	return threshold, period
}

// atLeast returns k if the set is "k..".
func (s Set) atLeast() (int64, bool) {
	low, high, ok := s.Interval()
	return low, ok && high == unbounded
}

// Progression is the numbers from First to Last, in steps.
type Progression struct{ First, Last, Step int64 }

// Contains reports whether a number is one of the progression's.
func (p Progression) Contains(number int64) bool {
	return p.First <= number && number <= p.Last && (number-p.First)%p.Step == 0
}

// Progressions returns the members from low to high, as one progression for each range or class that has any.
func (s Set) Progressions(low, high int64) (list []Progression) {
	for _, i := range s.intervals {
		list = append(list, Progression{First: max(low, i.low), Last: min(high, i.high), Step: 1})
	}
	for _, class := range s.classes {
		m, residue := int64(class.Modulus), int64(class.Residue)
		first := low + ((residue-low)%m+m)%m
		last := high - ((high-residue)%m+m)%m
		list = append(list, Progression{First: first, Last: last, Step: m})
	}
	return slices.DeleteFunc(list, func(p Progression) bool { return p.First > p.Last })
}
