package format

import (
	"archive/tar"
	"archive/zip"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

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
	fromMac := zipped(t, zip.FileHeader{Name: "d/"}, zip.FileHeader{Name: "d/g.GR"}, zip.FileHeader{Name: "__MACOSX/d/._g.GR"}, zip.FileHeader{Name: "d/.DS_Store"})
	for _, data := range []string{
		packed(t, ".bz2", packedGraph), packed(t, ".bz2", "p tw 3 1\n") + packed(t, ".bz2", "") + packed(t, ".bz2", "1 2\n"),
		packed(t, ".zip", packedGraph), fromMac, packedGraph,
		zipped(t, zip.FileHeader{Name: "readme.html"}, zip.FileHeader{Name: "g"}, zip.FileHeader{Name: "LICENSE"}),
	} {
		for _, name := range []string{"f.csv.bz2", "f.zip"} { // the content outranks the name
			if got := sketch(mustRead(t, Source{Reader: iotest.OneByteReader(strings.NewReader(data)), Name: name})); got != "1~2|3" {
				t.Errorf("%q: got %s", data, got)
			}
		}
	}
	member, err := unzip(source(fromMac))
	if extension, _ := extensions(member.Name); err != nil || member.Name != "f/g.GR" || extension != ".gr" || sketch(mustRead(t, member)) != "1~2|3" {
		t.Errorf("got %q, %v", member.Name, err)
	}
}

func TestNamesChooseThePacking(t *testing.T) {
	for name, magic := range map[string]string{"g.gr.bz2": "BZh", "g.CSV.ZIP": "PK"} {
		var data strings.Builder
		file := mustRead(t, source(packedGraph))
		file.Format = FormatOf(name)
		err := WriteFile(&data, name, file)
		if err != nil || !strings.HasPrefix(data.String(), magic) || sketch(mustRead(t, source(data.String()))) != "1~2|3" {
			t.Errorf("%s: got %q, %v", name, data.String(), err)
		}
	}
}

func TestArchiveErrors(t *testing.T) {
	var tarred strings.Builder
	archive := tar.NewWriter(&tarred)
	archive.WriteHeader(&tar.Header{Name: "graph.txt"})
	archive.Close()
	checkErrors(t, map[string]string{
		zipped(t): "f: the zip archive holds no file",
		zipped(t, zip.FileHeader{Name: "a.gr"}, zip.FileHeader{Name: "d/b.txt"}):          `f: the zip archive holds 2 files ("a.gr", "d/b.txt")`,
		zipped(t, zip.FileHeader{Name: "[Content_Types].xml"}, zip.FileHeader{Name: "x"}): "f: the file is a spreadsheet",
		zipped(t, zip.FileHeader{Name: "a", Flags: 1}):                                    "f: the zip archive is encrypted",
		zipped(t, zip.FileHeader{Name: "a", Method: 99}):                                  "f: the zip archive is compressed by method 99",
		packed(t, ".gz", packed(t, ".zip", packedGraph)):                                  "f: the file is compressed twice",
		packed(t, ".bz2", tarred.String()):                                                "f: the file is a tar archive",
	}, false, graphError)
	for data, want := range map[string]string{
		strings.Replace(zipped(t, zip.FileHeader{Name: "a"}), "1 2", "1 3", 1): "the zip data is damaged",
		packed(t, ".zip", packed(t, ".bz2", packedGraph)):                      "compressed twice",
	} {
		if err := graphError(source(data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	for _, packing := range []string{".bz2", ".zip"} {
		data := packed(t, packing, packedGraph)
		for length := 6; length < len(data); length++ {
			if err := graphError(source(data[:length])); err == nil || !strings.Contains(err.Error(), "data is") {
				t.Errorf("%d of %d bytes of %s gave %v", length, len(data), packing, err)
			}
		}
	}
}

func TestBzip2AndZipAreBounded(t *testing.T) {
	comments := strings.Repeat("c"+strings.Repeat(" ", 1022)+"\n", 1<<10)
	for _, data := range []string{strings.Repeat(packed(t, ".bz2", comments), 200), packed(t, ".zip", strings.Repeat(comments, 200))} {
		if err := graphError(Source{Reader: strings.NewReader(data)}); err == nil || !strings.Contains(err.Error(), "unpacks past the limit") {
			t.Errorf("%.2s: got %v", data, err)
		}
		if _, is := errors.AsType[*MemoryError](graphError(source(data))); !is {
			t.Errorf("%.2s: the text was not stopped by the memory limit", data)
		}
	}
	if _, is := errors.AsType[*MemoryError](graphError(source("PK\x03\x04" + strings.Repeat(comments, 3)))); !is {
		t.Error("the archive was not stopped by the memory limit")
	}
}

func FuzzUnpack(f *testing.F) {
	f.Add(packed(f, ".bz2", packedGraph))
	f.Add(packed(f, ".zip", packedGraph))
	f.Fuzz(func(t *testing.T, data string) {
		if err := graphError(source(data)); err != nil && !strings.HasPrefix(err.Error(), "f") {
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
			_, whole, err := unpack(source(packed(t, packing, text)))
			if err != nil {
				t.Fatal(err)
			}
			if again, err := io.ReadAll(whole); err != nil || string(again) != text {
				t.Fatalf("%s gave %q, %v", packing, again, err)
			}
		}
	})
}
