package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"

	"resdom/gosrc/solve"
)

const (
	barDelay    = 500 * time.Millisecond
	barInterval = 100 * time.Millisecond
	barCells    = 20
)

// progressBar keeps one line of a terminal up to date. What is written through it
// appears above that line. A nil bar can be started and stopped, and shows nothing.
type progressBar struct {
	terminal *os.File
	progress solve.Progress

	mutex sync.Mutex  // guards the terminal and the rest
	timer *time.Timer // nil unless the bar is running
	shown int         // the length of the line on the screen
}

// newProgressBar returns nil unless stderr is a terminal that can redraw a line.
func newProgressBar(stderr io.Writer) *progressBar {
	if file, ok := stderr.(*os.File); ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb" {
		return &progressBar{terminal: file}
	}
	return nil
}

// start returns the progress that the bar will show, if the work lasts.
func (b *progressBar) start() *solve.Progress {
	if b == nil {
		return nil
	}
	b.mutex.Lock()
	defer b.mutex.Unlock()
	began := time.Now()
	b.timer = time.AfterFunc(barDelay, func() {
		b.mutex.Lock()
		defer b.mutex.Unlock()
		if b.timer != nil {
			b.draw(time.Since(began))
			b.timer.Reset(barInterval)
		}
	})
	return &b.progress
}

func (b *progressBar) draw(elapsed time.Duration) {
	line := fmt.Sprintf("%.1fs", elapsed.Seconds())
	best, bound, searching := b.progress.Bounds()
	if searching {
		line += fmt.Sprintf("  best %.12g, bound %.12g", best, bound)
	}
	if share := max(0, min(b.progress.Fraction(), 1)); share > 0 || searching {
		line = fmt.Sprintf("[%-*s] %3d%%  %s", barCells, strings.Repeat("#", int(share*barCells)), int(100*share), line)
	} else {
		line = "working  " + line
	}
	line = fmt.Sprintf("%-*s", b.shown, line)
	if width, _, err := term.GetSize(int(b.terminal.Fd())); err == nil && width > 0 {
		line = line[:min(len(line), width-1)] // a line that wraps cannot be redrawn
	}
	b.shown = len(line)
	fmt.Fprint(b.terminal, "\r"+line)
}

func (b *progressBar) erase() {
	if b.shown > 0 {
		fmt.Fprintf(b.terminal, "\r%*s\r", b.shown, "")
		b.shown = 0
	}
}

// stop erases the bar for good.
func (b *progressBar) stop() {
	if b == nil {
		return
	}
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.timer = nil
	b.erase()
}

func (b *progressBar) Write(text []byte) (int, error) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.erase()
	return b.terminal.Write(text)
}

// afterBar stops the bar before the answer, which may reach the same terminal through a pipe.
type afterBar struct {
	bar *progressBar
	out io.Writer
}

func (w afterBar) Write(text []byte) (int, error) {
	w.bar.stop()
	return w.out.Write(text)
}
