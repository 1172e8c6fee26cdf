package matrix_test

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
	"testing"

	"resdom/gosrc/format"
	"resdom/gosrc/format/internal/formattest"
	"resdom/gosrc/instance"
)

// One matrix in each format.
const (
	chain      = "110 011"
	coordinate = "%%MatrixMarket matrix coordinate integer general\n"
	chainMtx   = coordinate + "2 3 4\n1 1 1\n1 2 1\n2 2 1\n2 3 1\n"
	chainHead  = "3 2\n2 2\n1 2 1\n2 2\n"
	chainAlist = chainHead + "1 0\n1 2\n2 0\n1 2\n2 3\n"
	chainModel = "error(0.1) D0\nerror(0.2) D0 D1\nerror(0.3) D1\n"
)

// digits writes each row as a word of digits.
func digits(m *instance.Matrix) string {
	var rows []string
	for _, row := range m.Rows {
		var word strings.Builder
		for column := range m.Columns {
			fmt.Fprint(&word, row.At(int32(column)))
		}
		rows = append(rows, word.String())
	}
	return strings.Join(rows, " ")
}

func mustRead(t *testing.T, text string, modulus int) *format.CodeFile {
	t.Helper()
	file, err := format.ReadCode(formattest.Source(text), modulus)
	if err == nil {
		err = file.Validate()
	}
	if err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	return file
}

func codeError(source format.Source) error {
	_, err := format.ReadCode(source, 2)
	return err
}

func TestAFileReadsTheSameHoweverItIsSaved(t *testing.T) {
	clean := map[string]string{format.MarketCode: chainMtx, format.Alist: chainAlist, format.ErrorModel: chainModel}
	for name, text := range clean {
		for _, saved := range []string{
			text,
			"\ufeff" + strings.ReplaceAll(text, "\n", "\r\n"),
			strings.ReplaceAll(text, "\n", "\r"),
			strings.ReplaceAll(text, "\n", " \n\n  "),
			strings.ReplaceAll(text, " ", "\t"),
			strings.ReplaceAll(text, " ", "\u00a0"),
			strings.ToUpper(strings.TrimSpace(text)),
			"# a remark\n" + text + "# another\n",
			formattest.EncodeUTF16("\ufeff"+text, binary.LittleEndian),
			formattest.Packed(t, ".gz", text),
		} {
			file := mustRead(t, saved, 0)
			hasProbabilities := file.Probabilities != nil
			if file.Format != name || digits(&file.Checks) != chain || hasProbabilities != (name == format.ErrorModel) {
				t.Errorf("%q: got %+v", saved, file)
			}
		}
	}
}

func TestWhatIsNoCode(t *testing.T) {
	formattest.CheckErrors(t, [][2]string{
		{"", "f: the file is empty: a code is Matrix Market"},
		{"# nothing\n", "f: the file is empty"},
		{"p tw 2 1\n1 2\n", `f:1: no format starts with "p tw 2 1"`},
		{"\n1 1 0\n0 1 1\n", `f:2: no format starts with "1 1 0"`},
	}, true, codeError)
	for modulus, want := range map[int]string{1: "from 2 to 255", 256: "from 2 to 255", 3: "the modulus 2, not 3"} {
		if _, err := format.ReadCode(formattest.Source(chainModel), modulus); !formattest.Says(err, want) {
			t.Errorf("modulus %d: got %v", modulus, err)
		}
	}
}

func TestLimits(t *testing.T) {
	formattest.CheckErrors(t, [][2]string{
		{coordinate + "10000001 1 0\n", "f:2: a matrix of 10000001 rows and 1 columns is past the limit"},
		{coordinate + "9 9 100000001\n", "f:2: a matrix with 100000001 entries is past the limit"},
		{"10000001 1\n", "f:1: a matrix of 1 rows and 10000001 columns"},
		{"error(0.1) D4294967296\n", "f:1: a matrix of 4294967297 rows"},
		{"error(0.1) L99999999999999999999999\n", "f:1: a matrix of"},
		{"\nrepeat 1000 {\nrepeat 1000000 {\nerror(0.1) D0\n}\n}", "f:2: a matrix of 1 rows and 1000000000 columns"},
		{strings.Repeat("repeat 4294967296 {\n", 4) + "error(0.1)\n}}}}", "f:1: a matrix of 0 rows"},
		{"repeat 99999999999 {\nshift_detectors 1\n}\ndetector D0", "f:4: a matrix of 100000000000 rows"},
		{strings.Repeat("repeat 1 {\n", 101), "f:101: repeat blocks are nested past the limit of 100"},
		{coordinate + "10000000 1 0\n", "f: reading it needs at least"},
		{"repeat 10000000 {\nerror(0.1) D0\n}", "f: reading it needs at least"},
	}, false, codeError)
}

func TestWorkAfterTheLastLineCanBeStopped(t *testing.T) {
	for _, text := range []string{"repeat 100000 {\nerror(0.1) D0\n}", coordinate + "100000 1 0\n"} {
		source := formattest.Unlimited(text)
		source.Stopped = func() error { return context.Canceled }
		if err := codeError(source); !errors.Is(err, context.Canceled) {
			t.Errorf("%q: got %v", text, err)
		}
	}
}

// fuzzCode expects any text to give a valid code, or an error that names the file.
func fuzzCode(f *testing.F, read func(format.Source) (*format.CodeFile, error), seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		file, err := read(formattest.Source(text))
		if err != nil {
			if !strings.HasPrefix(err.Error(), "f:") {
				t.Errorf("the error does not name the file: %v", err)
			}
			return
		}
		if err := file.Validate(); err != nil {
			t.Error(err)
		}
		if file.Format == format.ErrorModel && len(file.Probabilities) != file.Checks.Columns {
			t.Errorf("%d probabilities for %d columns", len(file.Probabilities), file.Checks.Columns)
		}
	})
}

func readTernary(source format.Source) (*format.CodeFile, error) { return format.ReadCode(source, 3) }
