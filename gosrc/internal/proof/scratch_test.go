package proof

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"
)

func TestManyTextsShareOneScratchFile(t *testing.T) {
	folder := t.TempDir()
	shared := &scratch{beside: filepath.Join(folder, "case")}
	defer shared.remove()
	spools, wanted := make([]*spool, 3), make([][]byte, 3)
	for round := range 25 {
		for i := range spools {
			if spools[i] == nil {
				spools[i] = &spool{spill: &spill{scratch: shared}}
			}
			more := bytes.Repeat([]byte{byte(3*round + i)}, spoolBytes+1001*i)
			spools[i].text, wanted[i] = append(spools[i].text, more...), append(wanted[i], more...)
			spools[i].flushIfFull()
		}
		if round == 18 { // the blocks that this frees are used again
			spools[0].discard()
			spools[1].truncate(blockBytes + 5)
			wanted[0], wanted[1] = nil, wanted[1][:blockBytes+5]
		}
	}
	spools[2].fill(blockBytes-2, []byte("across"))
	copy(wanted[2][blockBytes-2:], "across")
	file, err := os.Create(filepath.Join(folder, "all"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	all := &spool{file: file}
	for _, s := range spools {
		s.appendTo(all)
	}
	all.flush()
	if got, err := os.ReadFile(file.Name()); err != nil || !bytes.Equal(got, bytes.Join(wanted, nil)) {
		t.Errorf("got other text, of %d bytes; %v", len(got), err)
	}
	if shared.end > 9*blockBytes {
		t.Errorf("the file has %d blocks", shared.end/blockBytes)
	}
}
