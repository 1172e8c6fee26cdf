package solve

import (
	"resdom/gosrc/internal/kernel/linear"
	"resdom/gosrc/internal/model"
)

// mostTwins is the highest count that is written as so many twins. Local search moves among those freely, where
// binary digits would have to carry. Those make a smaller model, which matters more for high counts.
const mostTwins = 9

// digits states counts as a model. A count is the sum of the values of its selected digits.
type digits struct {
	*linear.Counts
	first  []int32 // each count's first digit, and then the number of digits
	values []uint8
}

func newDigits(counts *linear.Counts) *digits {
	d := &digits{Counts: counts, first: []int32{0}}
	for _, most := range counts.Most {
		// The values add up to the most, and no value exceeds the earlier ones' sum by more than 1.
		for sum := uint8(0); sum < most; {
			value := min(sum+1, most-sum)
			if most <= mostTwins {
				value = 1
			}
			d.values = append(d.values, value)
			sum += value
		}
		d.first = append(d.first, int32(len(d.values)))
	}
	return d
}

// terms returns about how many the model has.
func (d *digits) terms() (terms int) {
	for _, e := range d.Equations {
		for _, entry := range e.Entries {
			terms += int(d.first[entry.Variable+1] - d.first[entry.Variable])
		}
	}
	return terms
}

// model returns the model, whose costs leave out the counts' base.
func (d *digits) model() *model.Model {
	modulus := int32(d.Modulus)
	m := &model.Model{}
	zero := model.Class(0, modulus, 0)
	for count, cost := range d.Costs {
		for digit := d.first[count]; digit < d.first[count+1]; digit++ {
			m.Costs = append(m.Costs, cost*int64(d.values[digit]))
			m.Rows = append(m.Rows, model.Row{Allowed: [2]model.Set{zero, zero}, Gate: digit, Origin: digit})
		}
	}
	for _, e := range d.Equations {
		row := model.Row{Gate: model.NoGate, Origin: d.first[e.Entries[0].Variable]}
		for _, entry := range e.Entries {
			for digit := d.first[entry.Variable]; digit < d.first[entry.Variable+1]; digit++ {
				coefficient := int32(entry.Coefficient) * int32(d.values[digit]) % modulus
				if coefficient != 0 {
					row.Terms = append(row.Terms, model.Term{Lit: model.Is(digit, true), Coefficient: coefficient})
					row.Total += coefficient
				}
			}
		}
		allowed := model.Class(int64(e.Target), modulus, row.Total)
		row.Allowed = [2]model.Set{allowed, allowed}
		m.Rows = append(m.Rows, row)
	}
	return m
}

// known returns the digits of the lightest solution that is known.
func (d *digits) known() []bool {
	selected := make([]bool, len(d.values))
	for count := range d.Variables {
		left := d.Known(count)
		for digit := d.first[count+1] - 1; digit >= d.first[count]; digit-- {
			if d.values[digit] <= left {
				selected[digit] = true
				left -= d.values[digit]
			}
		}
	}
	return selected
}

// offer passes on the counts that a solution of the model stands for.
func (d *digits) offer(selected []bool) {
	counts := make([]uint8, d.Variables)
	for count := range counts {
		for digit := d.first[count]; digit < d.first[count+1]; digit++ {
			if selected[digit] {
				counts[count] += d.values[digit]
			}
		}
	}
	d.Offer(counts)
}
