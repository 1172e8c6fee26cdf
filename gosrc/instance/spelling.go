package instance

import (
	"math"
	"slices"
	"strings"
)

// misspelt returns the name of the problem that these lower-case words misspell, or "".
// Many other problems are one word away from ours, so only slips of a letter or two count.
func misspelt(words []string, problems []Problem) string {
	best, least := "", math.MaxInt
	for _, problem := range problems {
		typed, name := words, strings.Split(problem.Name, "-")
		if len(typed) > 1 && slices.Contains(objectiveWords[problem.Objective], typed[0]) {
			typed = typed[1:]
		}
		if qualifies(typed, name) || changesOnlyTheAim(typed, name) {
			continue
		}
		text := strings.ReplaceAll(strings.Join(typed, ""), "domination", "dominating")
		whole := strings.Join(name, "")
		for _, form := range []string{whole, strings.TrimSuffix(whole, "set")} {
			slips := 1 + min(1, len(form)/10)
			if len(text) > len(form)+slips {
				continue
			}
			if edits := editDistance(text, form); edits <= slips && edits < least {
				best, least = problem.Name, edits
			}
		}
	}
	return best
}

// objectiveWords may precede a name without changing the problem. "minimal" and "maximal" change it.
var objectiveWords = map[Objective][]string{Min: {"min", "minimum"}, Max: {"max", "maximum"}}

// qualifies reports whether typed starts with a parameter or a short prefix that name lacks,
// as in 3-packing, k-dominating-set and ve-dominating-set.
func qualifies(typed, name []string) bool {
	if len(typed) == 0 {
		return false
	}
	first := typed[0]
	otherNumber := isDigit(first[0]) && first[0] != name[0][0]
	otherPrefix := len(first) <= 2 && !strings.HasPrefix(name[0], first)
	otherLetter := len(first) == 1 && first != name[0]
	return otherNumber || otherPrefix || otherLetter
}

// changesOnlyTheAim reports whether name starts with "maximal" and typed with a word that is spelt much like it, but
// means something else.
func changesOnlyTheAim(typed, name []string) bool {
	lookalikes := []string{"maximum", "minimum", "minimal"}
	startsAlike := func(word string) bool { return strings.HasPrefix(strings.Join(typed, ""), word) }
	return name[0] == "maximal" && slices.ContainsFunc(lookalikes, startsAlike)
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

// editDistance counts the insertions, deletions, replacements and swaps of adjacent bytes that turn a into b.
func editDistance(a, b string) int {
	edits := make([][]int, len(a)+1)
	for i := range edits {
		edits[i] = make([]int, len(b)+1)
		for j := range edits[i] {
			switch {
			case i == 0 || j == 0:
				edits[i][j] = i + j
			case a[i-1] == b[j-1]:
				edits[i][j] = edits[i-1][j-1]
			default:
				edits[i][j] = 1 + min(edits[i-1][j-1], edits[i-1][j], edits[i][j-1])
				if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
					edits[i][j] = min(edits[i][j], 1+edits[i-2][j-2])
				}
			}
		}
	}
	return edits[len(a)][len(b)]
}
