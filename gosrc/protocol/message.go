package protocol

import (
	"encoding/binary"
	"errors"
	"fmt"
	"maps"
	"slices"
)

// message maps the name of each part to its data.
type message map[string][]byte

const partPrefix = 1 + 8 // the lengths of a part's name and data

var errTruncated = errors.New("the message is truncated")

// decode splits data into parts, which share its memory.
func decode(data []byte) (message, error) {
	if len(data) < 4 {
		return nil, errTruncated
	}
	count, data := binary.LittleEndian.Uint32(data), data[4:]
	parts := message{}
	for range count {
		if len(data) < partPrefix {
			return nil, errTruncated
		}
		nameSize, size := int(data[0]), binary.LittleEndian.Uint64(data[1:])
		data = data[partPrefix:]
		if nameSize > len(data) || size > uint64(len(data)-nameSize) {
			return nil, errTruncated
		}
		parts[string(data[:nameSize])] = data[nameSize:][:size]
		data = data[nameSize:][size:]
	}
	if len(data) > 0 {
		return nil, fmt.Errorf("%d bytes follow the message", len(data))
	}
	return parts, nil
}

func (m message) encode() []byte {
	size := 4
	for name, part := range m {
		size += partPrefix + len(name) + len(part)
	}
	data := binary.LittleEndian.AppendUint32(make([]byte, 0, size), uint32(len(m)))
	for _, name := range slices.Sorted(maps.Keys(m)) {
		data = append(data, byte(len(name)))
		data = binary.LittleEndian.AppendUint64(data, uint64(len(m[name])))
		data = append(append(data, name...), m[name]...)
	}
	return data
}

// unpack reads a part as an array. A missing part gives nil.
func unpack[T int32 | int64 | float64](m message, name string) ([]T, error) {
	data, found := m[name]
	if !found {
		return nil, nil
	}
	width := binary.Size(T(0))
	if len(data)%width != 0 {
		return nil, fmt.Errorf("the part %q is not an array of %d-byte numbers", name, width)
	}
	values := make([]T, len(data)/width)
	_, err := binary.Decode(data, binary.LittleEndian, values)
	return values, err
}

func pack(values []int32) []byte {
	data := make([]byte, 0, 4*len(values))
	for _, value := range values {
		data = binary.LittleEndian.AppendUint32(data, uint32(value))
	}
	return data
}

// bit is a truth value in an array of bytes.
func bit(set bool) byte {
	if set {
		return 1
	}
	return 0
}

// unpackRows reads a list of lists: the part name holds all their members, and
// name+"_sizes" their lengths.
func unpackRows(m message, name string) ([][]int32, error) {
	members, membersErr := unpack[int32](m, name)
	sizes, sizesErr := unpack[int32](m, name+"_sizes")
	if err := errors.Join(membersErr, sizesErr); err != nil {
		return nil, err
	}
	rows := make([][]int32, len(sizes))
	for i, size := range sizes {
		if size < 0 || int(size) > len(members) {
			return nil, fmt.Errorf("the part %q is shorter than its sizes say", name)
		}
		rows[i], members = members[:size:size], members[size:]
	}
	if len(members) > 0 {
		return nil, fmt.Errorf("the part %q is longer than its sizes say", name)
	}
	return rows, nil
}

// putRows is the inverse of unpackRows.
func (m message) putRows(name string, rows [][]int32) {
	sizes := make([]int32, len(rows))
	for i, row := range rows {
		sizes[i] = int32(len(row))
	}
	m[name], m[name+"_sizes"] = pack(slices.Concat(rows...)), pack(sizes)
}
