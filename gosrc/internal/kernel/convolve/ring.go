package convolve

import "resdom/gosrc/internal/budget"

// MaxRing is the greatest size of a ring.
const MaxRing = 256

// Ring says how the positions 0..Size-1 along one axis add up.
//
//   - Period == Size: modulo Size. The transform is Fourier's.
//   - Period == Size-1: 0 is apart, and the others repeat with the period. With
//     size 2 this is "none or at least one", and the transforms are zeta and Möbius.
//   - Period == 0: as integers, whose sums must stay below Size.
type Ring struct{ Size, Period int }

// These have transforms of their own.
var modTwo, modThree = Ring{Size: 2, Period: 2}, Ring{Size: 3, Period: 3}

// work estimates the nanoseconds that a transform along this axis takes for each entry.
func (r Ring) work() float64 {
	switch {
	case r.Size <= 2:
		return 0.6 * float64(r.Size-1)
	case r == modThree:
		return 1.3
	}
	return 2 * float64(r.Size)
}

// transform evaluates a polynomial at as many points as the ring has positions,
// which turns the ring's product into a pointwise one, and interpolates it back.
type transform struct{ matrices [2][][]uint64 }

type direction int

const (
	forward direction = iota
	backward
)

func (f *field) transform(r Ring) *transform {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if t, known := f.transforms[r]; known {
		return t
	}
	var points []uint64
	for point := range r.Size - r.Period {
		points = append(points, f.factor(uint64(point)))
	}
	if r.Period > 0 {
		points = append(points, f.rootsOfUnity(r.Period)...)
	}
	powers := make([][]uint64, r.Size)
	for i, point := range points {
		for k := range r.Size {
			powers[i] = append(powers[i], f.power(point, uint64(k)))
		}
	}
	f.transforms[r] = &transform{matrices: [2][][]uint64{powers, f.invert(powers)}}
	return f.transforms[r]
}

// apply transforms a cube along every axis, the first being the least
// significant. Going backward, the rings mod 2 and mod 3 leave a factor of
// their size in every entry.
func (f *field) apply(cube []uint64, rings []Ring, way direction, memory *budget.Budget) {
	stride := 1
	for _, r := range rings {
		memory.Poll()
		switch {
		case r.Size == 1:
		case r == modTwo:
			f.hadamard(cube, stride)
		case r.Size == 2:
			f.zeta(cube, stride, way)
		case r == modThree:
			f.fourier3(cube, stride, f.transform(r).matrices[forward][1][1+way])
		default:
			f.multiply(cube, stride, f.transform(r).matrices[way], memory)
		}
		stride *= r.Size
	}
}

func (f *field) hadamard(cube []uint64, stride int) {
	for ; len(cube) > 0; cube = cube[2*stride:] {
		low := cube[:stride]
		high := cube[stride:][:stride]
		for i, a := range low {
			low[i], high[i] = f.add(a, high[i]), f.sub(a, high[i])
		}
	}
}

func (f *field) zeta(cube []uint64, stride int, way direction) {
	for ; len(cube) > 0; cube = cube[2*stride:] {
		low := cube[:stride]
		high := cube[stride:][:stride]
		if way == forward {
			for i, a := range low {
				high[i] = f.add(high[i], a)
			}
		} else {
			for i, a := range low {
				high[i] = f.sub(high[i], a)
			}
		}
	}
}

// fourier3 needs one product for three entries, since root² = -1 - root.
func (f *field) fourier3(cube []uint64, stride int, root uint64) {
	for ; len(cube) > 0; cube = cube[3*stride:] {
		first := cube[:stride]
		second := cube[stride:][:stride]
		third := cube[2*stride:][:stride]
		for i, a := range first {
			b, c := second[i], third[i]
			turn := f.mul(f.sub(b, c), root)
			sum := f.add(a, f.add(b, c))
			once := f.add(f.sub(a, c), turn)
			twice := f.sub(f.sub(a, b), turn)
			first[i], second[i], third[i] = sum, once, twice
		}
	}
}

// multiply applies a matrix along one axis.
func (f *field) multiply(cube []uint64, stride int, matrix [][]uint64, memory *budget.Budget) {
	var buffer [MaxRing]uint64
	fibre := buffer[:len(matrix)]
	for ; len(cube) > 0; cube = cube[len(fibre)*stride:] {
		for i := range stride {
			if i%256 == 0 {
				memory.Poll()
			}
			for k := range fibre {
				fibre[k] = cube[i+k*stride]
			}
			for k, row := range matrix {
				var sum uint64
				for j, entry := range fibre {
					sum = f.add(sum, f.mul(entry, row[j]))
				}
				cube[i+k*stride] = sum
			}
		}
	}
}
