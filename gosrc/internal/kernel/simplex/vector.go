package simplex

// vector is dense, with a list of the places that are not 0.
type vector struct {
	values []float64
	index  []int32
}

const (
	negligible = 1e-13 // smaller results of a solve are dropped
	cancelled  = 1e-50 // stands for 0 in a place that is listed
)

func (v *vector) add(i int32, x float64) {
	old := v.values[i]
	if old == 0 {
		v.index = append(v.index, i)
	}
	x += old
	if x == 0 {
		x = cancelled
	}
	v.values[i] = x
}

func (v *vector) clear() {
	for _, i := range v.index {
		v.values[i] = 0
	}
	v.index = v.index[:0]
}

// reset clears the vector and gives it a new length.
func (v *vector) reset(length int) {
	v.clear()
	v.values = resized(v.values, length)
}

// entries appends the places that are not 0 to a list.
func (v *vector) entries(list []Entry) []Entry {
	for _, i := range v.index {
		list = append(list, Entry{Index: i, Value: v.values[i]})
	}
	return list
}

// resized returns a slice of this length that keeps what it held.
func resized[T any](s []T, length int) []T {
	if length <= cap(s) {
		return s[:length]
	}
	return append(s[:cap(s)], make([]T, length-cap(s))...)
}

// emptied returns this many empty lists, which reuse the old ones' memory.
func emptied[T any](lists [][]T, length int) [][]T {
	lists = resized(lists, length)
	for i := range lists {
		lists[i] = lists[i][:0]
	}
	return lists
}
