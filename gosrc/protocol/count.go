package protocol

import (
	"context"

	"resdom/gosrc/orbits"
)

// runCount replies with the part "count", a big-endian number of any length.
func runCount(ctx context.Context, r *request, out *reply) error {
	w, options, err := r.question(ctx, out)
	if err != nil {
		return err
	}
	count, _, err := orbits.Of(w, r.UpToSymmetry).Count(ctx, options)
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
	counts, _, err := orbits.Of(w, r.UpToSymmetry).CountBySize(ctx, options)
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

// runFrequencies replies with the distinct "shares", and in "share_at" each vertex's place among them. Without a
// solution there is neither.
func runFrequencies(ctx context.Context, r *request, out *reply) error {
	w, options, err := r.question(ctx, out)
	if err != nil {
		return err
	}
	frequencies, _, err := w.Frequencies(ctx, options)
	if err != nil || frequencies == nil {
		return err
	}
	shares, known := []any{}, map[any]int32{}
	places := make([]int32, len(frequencies))
	for v, frequency := range frequencies {
		share := exact(frequency)
		place, seen := known[share]
		if !seen {
			place = int32(len(shares))
			known[share] = place
			shares = append(shares, share)
		}
		places[v] = place
	}
	out.fields["shares"], out.parts["share_at"] = shares, pack(places)
	return nil
}
