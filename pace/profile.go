package main

import (
	"cmp"
	"compress/gzip"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"

	"github.com/pkg/profile"

	"resdom/gosrc/outfile"
)

// profileSignature is the comment in a profile's gzip header. No file without it is ever replaced.
const profileSignature = "written by resdom"

func isOwnProfile(file *io.SectionReader) bool {
	packed, err := gzip.NewReader(file)
	return err == nil && packed.Comment == profileSignature
}

// profilePath returns cpu.pprof or mem.pprof.
func (f *flags) profilePath() string { return f.profile + ".pprof" }

// startProfile starts a profile, which stop writes in the current directory.
func (a *app) startProfile() (stop func(), err error) {
	// The library would exit with code 1, which means "no", on a file that it cannot create.
	scratch, err := os.MkdirTemp(".", a.profilePath()+".*.part")
	if err != nil {
		return nil, fmt.Errorf("--profile: %w", err)
	}
	mode := profile.CPUProfile
	if a.profile == "mem" {
		mode = profile.MemProfileAllocs
	}
	const bytesPerSample = 4096 // MemProfileAllocs alone would leave sampling off
	running := profile.Start(profile.MemProfileRate(bytesPerSample), mode,
		profile.ProfilePath(scratch), profile.NoShutdownHook, profile.Quiet)
	return func() {
		defer os.RemoveAll(scratch)
		runtime.GC() // a memory profile ends at the last collection
		running.Stop()
		err := outfile.Write(a.profilePath(), isOwnProfile, func(w io.Writer) error {
			return signProfile(w, filepath.Join(scratch, a.profilePath()))
		})
		if err != nil {
			a.note("--profile: %v", err)
			return
		}
		a.note("wrote %s", a.profilePath())
	}, nil
}

// signProfile copies a profile, and adds the signature. It fails on one that is cut short.
func signProfile(w io.Writer, path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	contents, err := gzip.NewReader(file)
	if err != nil {
		return err
	}
	signed := gzip.NewWriter(w)
	signed.Comment = profileSignature
	_, err = io.Copy(signed, contents)
	return cmp.Or(err, signed.Close())
}
