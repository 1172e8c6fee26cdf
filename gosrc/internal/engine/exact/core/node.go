package core

// column is a variable in a node's matrix.
type column struct {
	variable int32
	price    int32
	from, to int32 // of its rows among the entries
	reduced  int64 // its price, less its rows' multipliers
}

// node is the covers that have some columns, and otherwise only those of its core.
type node struct {
	taken []int32
	cost  int64 // of those

	columns     []column
	entries     []uint16
	multipliers []int32 // by open row
	bound       int64   // on the price of covering those

	branches []int32 // places among the columns, the next last
}

func (n *node) rowsOf(c *column) []uint16 { return n.entries[c.from:c.to] }

// dropAbove takes out the columns whose reduced price is above a slack.
func (n *node) dropAbove(slack int64) {
	kept := 0
	for _, c := range n.columns {
		n.columns[kept] = c
		if c.reduced <= slack {
			kept++
		}
	}
	n.columns = n.columns[:kept]
}

// passBranch returns the column of the next branch, which later ones go without.
func (n *node) passBranch() column {
	c := &n.columns[n.branches[len(n.branches)-1]]
	n.branches = n.branches[:len(n.branches)-1]
	passed := *c
	n.bound -= min(0, c.reduced)
	c.to, c.reduced = c.from, 0
	return passed
}

// bytes returns the most memory that a node below this one takes.
func (n *node) bytes() int64 {
	return int64(200 + 5*len(n.entries) + 60*len(n.columns) + 16*len(n.multipliers))
}
