package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// withFiles makes the examples' folder of depots the current one, in a copy that has further files.
func withFiles(t *testing.T, files map[string]string) {
	t.Helper()
	folder := t.TempDir()
	if err := os.CopyFS(folder, os.DirFS("../examples/depots")); err != nil {
		t.Fatal(err)
	}
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	t.Chdir(folder)
}

const (
	onRoads   = "--problem dominating-set roads.csv --vertices towns.csv "
	fromTable = "--problem dominating-set pair.csv --vertices - --weight cost"
	onDrives  = "--cover site,client drive.csv --vertices sites.csv --clients clients.csv --where minutes<=15 "
)

func TestTableOfVertices(t *testing.T) {
	withFiles(t, map[string]string{"pair.csv": "from,to\nA,B\n", "pair.gr": "p ds 2 1\n1 2\n"})
	const chooseB = "c status optimal\nc weight 1.5\n1\nB\n"
	check(t, []example{
		{onRoads + "--weight rent", "", 0, "c status optimal\nc weight 80\n3\nBrook\nElm Green\nHolm\n", ""},
		{"count " + onRoads + "--include owned=yes,Ford --exclude rent>=50 --size ..4", "", 0, "2\n", ""},
		{fromTable, "town,cost\nA,2\nB,1.5\n", 0, chooseB, ""},
		{fromTable, "Our towns\n\nCost;Town\r\n1.200,50;A\r\n1,5;B\r\n;\r\n", 0, chooseB, ""},
		{fromTable, ",town,cost\n0,B,3/2\n1,A,2\n", 0, chooseB, ""},
		{fromTable, "\"town\",\"cost\"\n\"1\",\"A\",2\n\"2\",\"B\",1.5\n", 0, chooseB, ""},
		{fromTable + " --exclude A", "town,cost\nA,NA\nB,1.5\n", 0, chooseB, ""},
		{fromTable, "town,cost\nA,\nB,1\n", 2, "", `<stdin>:2: vertex A: the column "cost" has no value`},
		{fromTable, "town,cost\nA,$3\nB,1\n", 2, "", "no number"},
		{fromTable, "town;cost\nA;1.200\nB;900\n", 2, "", "may group thousands"},
		{fromTable, "town;cost\nA;1.2\nB;1,3\n", 2, "", "one decimal mark"},
		{fromTable, "town,cost\nA,1,200\nB,900\n", 2, "", "the row has 3 cells"},
		{fromTable, "town,cost\nA,2\nb,1\n", 2, "", `if it is "b", spell the two alike`},
		{fromTable, "town,cost\nA,2\nB,1\nA,3\n", 2, "", "has a row already, on line 2"},
		{fromTable, "town,cost\nA,2\nB,1\nTotal,3\n", 2, "", "a row of totals"},
		{fromTable, "town,cost\nA,2\nB,1\n#3,3\n", 2, "", "may be a comment"},
		{fromTable, "Z,3\nA,2\nB,1\n", 2, "", "must name the columns"},
		{fromTable, "town,twin,cost\nA,B,2\nB,A,1\n", 2, "", "may both hold the label"},
		{fromTable, "town,price\nA,2\nB,1\n", 2, "", `no column is named "cost"`},
		{"pair.gr --vertices - --weight w", "id,w\n2,1\n1,4\n", 0, "c status optimal\nc weight 1\n1\n2\n", ""},
		{"pair.gr --vertices -", "id\n1\n2\n3\n", 2, "", "whose format lists them all"},
		{"--vertices -", "", 2, "", "only one input"},
		{onRoads + "--include ashby", "", 2, "", `did you mean "Ashby"?`},
		{onRoads + "--include region=nort", "", 2, "", `nowhere has the value "nort"`},
		{onRoads + "--include region=North", "", 2, "", "spell them alike"},
		{"pair.gr --vertices - --include zone=a", "id,zone\n1,a\n2,\n", 0, "c status optimal\n1\n1\n", ""},
		{"pair.gr --vertices - --include zone=b", "id,zone\n1,a\n2,\n", 2, "", "nowhere has"},
	})
}

func TestConditionsAndLengths(t *testing.T) {
	withFiles(t, nil)
	const apart, pairs = "count --problem independent-set ", "a,b,score\nx,y,0.9\nx,z,0.2\ny,z,0.8\nw,z,0\n"
	const radius = "count --problem perfect-code --length km --distance "
	check(t, []example{
		{apart + "--where score>=0.8", pairs, 0, "10\n", ""},
		{apart + "--where score>0.8", pairs, 0, "12\n", ""},
		{apart + "--where score>0 --where score<0.9", pairs, 0, "10\n", ""},
		{apart + "--where score>1", pairs, 0, "16\n", ""},
		{apart + "--where 3>0.5", "1 2 0.9\n2 3 0.1\n", 0, "6\n", ""},
		{apart + "--where value>0.5", ",x,y,z\nx,1,.9,0\ny,.9,1,.2\nz,0,.2,1\n", 0, "6\n", ""},
		{apart + "--where value<0.5", ",x,y,z\nx,1,.9,0\ny,.9,1,.2\nz,0,.2,1\n", 2, "", "may stand for no edge"},
		{apart + "--where score>0.5", pairs + "w,x,\n", 2, "", `<stdin>:6: the column "score" has no value`},
		{apart + "--where scor>0.5", pairs, 2, "", `no column is named "scor"`},
		{apart + "--where score>high", pairs, 2, "", "needs a number"},
		{apart + "--where score", pairs, 2, "", "is no condition"},
		{apart + "--where score>0", path3, 2, "", "takes no condition"},
		{radius + "0.3", "from,to,km\na,b,0.1\nb,d,0.2\n", 0, "3\n", ""},
		{radius + "0.25", "from,to,km\na,b,0.1\nb,d,0.2\n", 0, "1\n", ""},
		{radius + "3 --directed", "from,to,km\na,b,1\nb,d,2\n", 0, "1\n", ""},
		{radius + "3", "from,to,km\na,b,-1\n", 2, "", "negative"},
		{onRoads + "--length km", "", 2, "", "only together with --distance"},
		{onRoads + "--distance 1.5", "", 2, "", "or with --length"},
		{"count " + onRoads + "--size 2 --distance 9", "", 0, "6\n", `a radius along the column "km"`},
		{"--problem connected-dominating-set roads.csv --length km --distance 9", "", 2, "", "takes no distance"},
	})
}

func TestCover(t *testing.T) {
	withFiles(t, nil)
	const lost = "c status infeasible\nc conflict clients "
	const budgeted = "--weight 0 --penalty people --constraint cost<=100"
	check(t, []example{
		{onDrives, "", 20, lost + "Holm\n", ""},
		{"--cover s,k --where d<5", "s,k,d\nA,x,1\nA,y,9\n", 20, lost + "y\n", ""},
		{"--cover s,k", "s,k\nA,x\n,y\n", 20, lost + "y\n", ""},
		{"--cover columns", ",A,B\nx,1,0\ny,0,0\n", 20, lost + "y\n", ""},
		{"--cover s,k", "s,k\nA,B\nA,A\nB,B\n", 0, "c status optimal\n1\nA\n", ""},
		{"--cover rows --where value<3 --demand 2", "site,x\nA,1\nB,3\nD,2\n", 0, "c status optimal\n2\nA\nD\n", ""},
		{"--cover columns", "A,B\n1,0\n0,1\n", 2, "", "the first column must name the rows"},
		{"--cover columns", ",A\nx,7\n", 2, "", "neither 0 nor 1"},
		{onDrives + budgeted, "", 0, "c status optimal\nc broken Holm\nc weight 90\n2\nMarket\nStation\n", ""},
		{"roles --cover s,k", "s,k\nA,x\nB,x\n", 0, "A sometimes\nB sometimes\n", ""},
		{"roles --frequencies --cover s,k", "s,k\nA,x\nB,x\n", 0, "A 1/2\nB 1/2\n", ""},
		{
			"verify " + onDrives + "-", "2\nMarket\nStation\n", 1,
			"invalid: client Holm is reached by 0 selected sites, but needs 1\n", "",
		},
		{onDrives + "--demand 1.5", "", 2, "", "a demand must be a whole number"},
		{onDrives + "--include Holm", "", 2, "", `no site has the label "Holm"`},
		{onDrives + "--penalty cost", "", 2, "", "the columns for a client are client, people"},
		{onDrives + "--problem clique", "", 2, "", "does not apply together with --cover"},
		{onRoads + "--demand 2", "", 2, "", "only together with --cover"},
		{"td --cover s,k", "", 2, "", "does not apply"},
	})
}

// The count of a random cover with a threshold, demands, a budget and a quota is that of trying every selection.
func TestCoverAgreesWithBruteForce(t *testing.T) {
	const sites, clients = 6, 4
	withFiles(t, nil)
	for seed := range uint64(25) {
		random := rand.New(rand.NewPCG(seed, 0))
		var tenths [sites]int
		var minutes [sites][clients]int
		siteTable, clientTable, drives := "site,cost,zone\n", "client,need\n", "site,client,minutes\n"
		for s := range sites {
			tenths[s] = random.IntN(30) - 5
			siteTable += fmt.Sprintf("%d,%g,%d\n", s, float64(tenths[s])/10, s%2)
			for c := range clients {
				minutes[s][c] = random.IntN(10)
				drives += fmt.Sprintf("%d,%d,%d\n", s, c, minutes[s][c])
			}
		}
		for c := range clients {
			clientTable += fmt.Sprintf("%d,%d\n", c, c%3)
		}
		want := 0
		for mask := range 1 << sites {
			var cost, inZone int
			var reached [clients]int
			for s := range sites {
				selected := mask >> s & 1
				cost += selected * tenths[s]
				inZone += selected * (s % 2)
				for c := range clients {
					if minutes[s][c] < 7 {
						reached[c] += selected
					}
				}
			}
			holds := cost <= 35 && inZone%2 == 1
			for c := range clients {
				holds = holds && reached[c] >= c%3
			}
			if holds {
				want++
			}
		}
		for name, text := range map[string]string{"sites.csv": siteTable, "clients.csv": clientTable} {
			if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
				t.Fatal(err)
			}
		}
		args := "count --cover site,client --vertices sites.csv --clients clients.csv --where minutes<7 " +
			"--demand need --constraint cost<=3.5 --constraint zone=1:odd"
		check(t, []example{{args, drives, 0, fmt.Sprintln(want), ""}})
	}
}

func TestConstraints(t *testing.T) {
	withFiles(t, map[string]string{"all.sol": "3\n1\n2\n3\n"})
	const free, tenths = "p tw 3 0\nc resdom problem independent-set\n", "c resdom constraint 0.1*1 0.2*2 -1/3*3 : "
	const tight = "p ds 3 0\nc resdom constraint 1 2 : all\nc resdom constraint 0.5*1 2 : ..1.25\n"
	check(t, []example{
		{"count", free + tenths + "0.3\n", 0, "1\n", ""},
		{"count", free + tenths + "all\n", 0, "8\n", ""},
		{"sizes", free + tenths + "..-0.1\n", 0, "1\n2\n", ""},
		{"--size ..1,500", free, 2, "", "may mark thousands"},
		{"count --size 0,2..", free, 0, "5\n", ""},
		{"count --constraint 4*1,2,-3*3:..0", free, 0, "3\n", ""},
		{"count", free + tenths + "even\n", 2, "", "constraint 1: the set \"even\" has a residue class"},
		{"", tight, 20, "c status infeasible\nc conflict constraints 2\n", ""},
		{"verify - all.sol", tight, 1, "invalid: constraint 2 has the sum 1.5, which is not in ..1.25\n", ""},
		{"verify - all.sol --size ..2", free, 1, "invalid: the size is 3, but --size asks for ..2\n", ""},
		{"generate plain", tight, 2, "", "a bare graph cannot hold a constraint"},
		{
			onRoads + "--constraint people>=0 --constraint rent<=60", "", 20,
			"c status infeasible\nc conflict constraints 2\nc constraint 2 is rent<=60\n", "",
		},
		{"count " + onRoads + "--size 3 --constraint rent*region=south<=55", "", 0, "1\n", ""},
		{onRoads + "--constraint rnet<=60", "", 2, "", `"rnet" is neither a vertex nor a column`},
		{onRoads + "--constraint rent<60", "", 2, "", "a plain number"},
		{onRoads + "--constraint rent:..1,000", "", 2, "", "thousands"},
	})
	for args, want := range map[string]string{
		"--json":      `"conflict":{"vertices":[],"sets":[],"constraints":[2]}`,
		"info":        "constraints 2\n",
		"info --json": `"constraints":2`,
	} {
		if got := runText(tight, strings.Fields(args)...); !strings.Contains(got.stdout, want) {
			t.Errorf("%s: got %+v, want %s", args, got, want)
		}
	}
}

func TestSteering(t *testing.T) {
	check(t, []example{
		{ring + " --start - --gap 99%", "2\n3\n6\n", 0, "c status optimal\nc weight 2\n2\n3\n6\n", ""},
		{ring + " --start -", "1\n1\n", 2, "", "<stdin>: the start is no solution: vertex 3 is not selected"},
		{ring + " --gap 5", "", 2, "", "use a share"},
		{ring + " --gap 0.1 --objective any", "", 2, "", "does not apply"},
		{"list --ranked --limit 3 " + ring, "", 0, "c weight 2\n3 6\nc weight 4\n2 5\nc weight 6\n1 4\n", ""},
		{"roles --frequencies --problem dominating-set --objective any", path3, 0, "1 3/5\n2 4/5\n3 3/5\n", ""},
		{"roles --frequencies --size 3 " + ring, "", 20, "c status infeasible\n", ""},
	})
}

func TestGapEndsAHardSolve(t *testing.T) {
	const n = 400
	random := rand.New(rand.NewPCG(1, 0))
	text := fmt.Sprintf("p ds %d %d\n", n, 5*n)
	for edge := range 5 * n {
		u := edge % n
		text += fmt.Sprintln(u+1, (u+1+random.IntN(n-1))%n+1)
	}
	got := runText(text, "--gap", "0.6", "--time-limit", "30")
	if got.code != 0 || !strings.HasPrefix(got.stdout, "c status feasible\nc bound ") {
		t.Errorf("got %+v", got)
	}
}

func TestMinimalAndZeroInjection(t *testing.T) {
	const line, power = "p tw 5 4\n1 2\n2 3\n3 4\n4 5\n", "list --problem power-dominating-set --size 1"
	check(t, []example{
		{"count --problem dominating-set --minimal", path3, 0, "2\n", ""},
		{"count --problem dominating-set", path3 + "c resdom minimal\n", 0, "2\n", ""},
		{"count --cover s,k --minimal", "s,k\nA,x\nB,x\n", 0, "2\n", ""},
		{power, line + "c resdom zero-injection\n", 20, "c status infeasible\n", ""},
		{power, "c resdom zero-injection 3 4\n" + line, 0, "2\n", ""},
		{power + " --zero-injection 3,4", line, 0, "2\n", ""},
		{"--problem dominating-set --zero-injection 3", line, 2, "", "belong to the problem power-dominating-set"},
	})
}
