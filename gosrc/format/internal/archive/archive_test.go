package archive_test

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"hash/crc32"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"resdom/gosrc/format"
	"resdom/gosrc/format/graphfile"
	"resdom/gosrc/format/internal/archive"
	"resdom/gosrc/format/internal/formattest"
)

func TestDamagedArchives(t *testing.T) {
	t.Parallel()
	for _, packing := range []string{".gz", ".xz"} {
		data := formattest.Packed(t, packing, "a b\nb d\n")
		got := formattest.Sketch(formattest.MustRead(t,
			formattest.Unlimited(data+formattest.Packed(t, packing, "d e\n"))))
		if got != "a~b|b~d|d~e" {
			t.Errorf("two %s streams gave %s", packing, got)
		}
		for length := 6; length < len(data); length++ {
			if err := formattest.GraphError(formattest.Unlimited(data[:length])); !formattest.Says(err, "data is") {
				t.Errorf("%d of %d bytes of %s gave %v", length, len(data), packing, err)
			}
		}
	}
}

func TestUnpackingIsBounded(t *testing.T) {
	t.Parallel()
	var member bytes.Buffer
	packer := gzip.NewWriter(&member)
	packer.Write(bytes.Repeat([]byte("c"+strings.Repeat(" ", 1022)+"\n"), 1<<10))
	packer.Close()
	bomb := strings.Repeat(member.String(), 2000)
	if err := formattest.GraphError(formattest.Unlimited(bomb)); !formattest.Says(err, "unpacks past the limit") {
		t.Errorf("got %v", err)
	}
	if !formattest.OutOfMemory(formattest.GraphError(formattest.Source(bomb))) {
		t.Error("comments were not stopped by the memory limit")
	}
	data := []byte(formattest.Packed(t, ".xz", "a b\n"))
	block := data[12 : 12+4*(int(data[12])+1)]
	block[4] = 38 // a dictionary of 2 GiB
	binary.LittleEndian.PutUint32(block[len(block)-4:], crc32.ChecksumIEEE(block[:len(block)-4]))
	err := formattest.GraphError(graphfile.Source{Reader: bytes.NewReader(data)})
	if !formattest.Says(err, "dictionary of 2048 MiB") {
		t.Errorf("got %v", err)
	}
}

const packedGraph = "p tw 3 1\n1 2\n"

// zipped returns an archive in which each file holds packedGraph.
func zipped(t testing.TB, headers ...zip.FileHeader) string {
	var data strings.Builder
	archive := zip.NewWriter(&data)
	archive.RegisterCompressor(99, func(w io.Writer) (io.WriteCloser, error) { return unclosed{w}, nil })
	for _, header := range headers {
		member, err := archive.CreateHeader(&header)
		if err != nil {
			t.Fatal(err)
		}
		io.WriteString(member, packedGraph) // a folder takes none
	}
	archive.Close()
	return data.String()
}

type unclosed struct{ io.Writer }

func (unclosed) Close() error { return nil }

func TestBzip2AndZip(t *testing.T) {
	t.Parallel()
	fromMac := zipped(t, zip.FileHeader{Name: "d/"}, zip.FileHeader{Name: "d/g.GR"},
		zip.FileHeader{Name: "__MACOSX/d/._g.GR"}, zip.FileHeader{Name: "d/.DS_Store"})
	for _, data := range []string{
		formattest.Packed(t, ".bz2", packedGraph),
		formattest.Packed(t, ".bz2", "p tw 3 1\n") + formattest.Packed(t, ".bz2", "") +
			formattest.Packed(t, ".bz2", "1 2\n"),
		formattest.Packed(t, ".zip", packedGraph), fromMac, packedGraph,
		zipped(t, zip.FileHeader{Name: "readme.html"}, zip.FileHeader{Name: "g"}, zip.FileHeader{Name: "LICENSE"}),
	} {
		for _, name := range []string{"f.csv.bz2", "f.zip"} { // the content outranks the name
			got := formattest.Sketch(formattest.MustRead(t,
				graphfile.Source{Reader: iotest.OneByteReader(strings.NewReader(data)), Name: name}))
			if got != "1~2|3" {
				t.Errorf("%q: got %s", data, got)
			}
		}
	}
	member, err := archive.Unzip(formattest.Source(fromMac))
	extension, _ := archive.Extensions(member.Name)
	if err != nil || member.Name != "f/g.GR" || extension != ".gr" ||
		formattest.Sketch(formattest.MustRead(t, member)) != "1~2|3" {
		t.Errorf("got %q, %v", member.Name, err)
	}
}

func TestNamesChooseThePacking(t *testing.T) {
	t.Parallel()
	for name, magic := range map[string]string{"g.gr.bz2": "BZh", "g.CSV.ZIP": "PK"} {
		var data strings.Builder
		file := formattest.MustRead(t, formattest.Source(packedGraph))
		file.Format, _ = format.FormatToWrite(name)
		err := format.WriteFile(&data, name, file)
		if err != nil || !strings.HasPrefix(data.String(), magic) ||
			formattest.Sketch(formattest.MustRead(t, formattest.Source(data.String()))) != "1~2|3" {
			t.Errorf("%s: got %q, %v", name, data.String(), err)
		}
	}
}

func TestArchiveErrors(t *testing.T) {
	t.Parallel()
	var tarred strings.Builder
	archive := tar.NewWriter(&tarred)
	archive.WriteHeader(&tar.Header{Name: "graph.txt"})
	archive.Close()
	formattest.CheckErrors(t, [][2]string{
		{zipped(t), "f: the zip archive holds no file"},
		{
			zipped(t, zip.FileHeader{Name: "a.gr"}, zip.FileHeader{Name: "d/b.txt"}),
			`f: the zip archive holds 2 files ("a.gr", "d/b.txt")`,
		},
		{
			zipped(t, zip.FileHeader{Name: "[Content_Types].xml"}, zip.FileHeader{Name: "x"}),
			"f: the file is a spreadsheet",
		},
		{zipped(t, zip.FileHeader{Name: "a", Flags: 1}), "f: the zip archive is encrypted"},
		{zipped(t, zip.FileHeader{Name: "a", Method: 99}), "f: the zip archive is compressed by method 99"},
		{formattest.Packed(t, ".gz", formattest.Packed(t, ".zip", packedGraph)), "f: the file is compressed twice"},
		{formattest.Packed(t, ".bz2", tarred.String()), "f: the file is a tar archive"},
	}, false, formattest.GraphError)
	for data, want := range map[string]string{
		strings.Replace(zipped(t, zip.FileHeader{Name: "a"}), "1 2", "1 3", 1):  "the zip data is damaged",
		formattest.Packed(t, ".zip", formattest.Packed(t, ".bz2", packedGraph)): "compressed twice",
	} {
		if err := formattest.GraphError(formattest.Source(data)); !formattest.Says(err, want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	for _, packing := range []string{".bz2", ".zip"} {
		data := formattest.Packed(t, packing, packedGraph)
		for length := 6; length < len(data); length++ {
			if err := formattest.GraphError(formattest.Source(data[:length])); !formattest.Says(err, "data is") {
				t.Errorf("%d of %d bytes of %s gave %v", length, len(data), packing, err)
			}
		}
	}
}

func TestBzip2AndZipAreBounded(t *testing.T) {
	t.Parallel()
	comments := strings.Repeat("c"+strings.Repeat(" ", 1022)+"\n", 1<<10)
	for _, data := range []string{
		strings.Repeat(formattest.Packed(t, ".bz2", comments), 200),
		formattest.Packed(t, ".zip", strings.Repeat(comments, 200)),
	} {
		if err := formattest.GraphError(formattest.Unlimited(data)); !formattest.Says(err, "unpacks past the limit") {
			t.Errorf("%.2s: got %v", data, err)
		}
		if !formattest.OutOfMemory(formattest.GraphError(formattest.Source(data))) {
			t.Errorf("%.2s: the text was not stopped by the memory limit", data)
		}
	}
	if !formattest.OutOfMemory(formattest.GraphError(formattest.Source("PK\x03\x04" + strings.Repeat(comments, 3)))) {
		t.Error("the archive was not stopped by the memory limit")
	}
}

func FuzzUnpack(f *testing.F) {
	f.Add(formattest.Packed(f, ".bz2", packedGraph))
	f.Add(formattest.Packed(f, ".zip", packedGraph))
	f.Fuzz(func(t *testing.T, data string) {
		if err := formattest.GraphError(formattest.Source(data)); err != nil && !strings.HasPrefix(err.Error(), "f") {
			t.Fatalf("the error does not name the file: %v", err)
		}
	})
}

// FuzzPacking checks that the standard library reads back what is written.
func FuzzPacking(f *testing.F) {
	f.Add(packedGraph)
	f.Fuzz(func(t *testing.T, text string) {
		text = strings.ReplaceAll(text, "ustar", "")
		for _, packing := range []string{".bz2", ".zip"} {
			_, whole, err := archive.Unpack(formattest.Source(formattest.Packed(t, packing, text)))
			if err != nil {
				t.Fatal(err)
			}
			if again, err := io.ReadAll(whole); err != nil || string(again) != text {
				t.Fatalf("%s gave %q, %v", packing, again, err)
			}
		}
	})
}
