package protocol

import (
	"context"
)

// runCount replies with the part "count", a big-endian number of any length.
func runCount(ctx context.Context, r *request, out *reply) error {
	w, options, err := r.question(ctx, out)
	if err != nil {
		return err
	}
	count, _, err := w.Count(ctx, options)
	if err == nil {
		out.parts["count"] = count.Bytes()
	}
	return err
}

// runCountBySize replies with "sizes", their counts end to end in "counts", and
// the length of each in "counts_sizes".
func runCountBySize(ctx context.Context, r *request, out *reply) error {
	w, options, err := r.question(ctx, out)
	if err != nil {
		return err
	}
	counts, _, err := w.CountBySize(ctx, options)
	var sizes, lengths []int32
	var numbers []byte
	for _, c := range counts {
		number := c.Count.Bytes()
		sizes = append(sizes, int32(c.Size))
		lengths = append(lengths, int32(len(number)))
		numbers = append(numbers, number...)
	}
	out.parts["sizes"] = pack(sizes)
	out.parts["counts"] = numbers
	out.parts["counts_sizes"] = pack(lengths)
	return err
}
