package main

import "testing"

func TestGenerate(t *testing.T) {
	const unit = "c budget 4\np tw 6 5\nc resdom sigma odd\nc resdom rho odd\n1 2\n1 5\n2 3\n4 5\n4 6\n"
	const formula = "../examples/formula.cnf"
	check(t, []example{
		{args: "generate sat --problem all-off", stdin: "p cnf 1 1\n-1 0\n", stdout: unit},
		{args: "generate sat", code: exitBadInput, stderr: "needs --problem"},
		{args: "generate sat --problem perfect-code " + formula, code: exitBadInput, stderr: "lights-out or all-off"},
		{
			args:   "generate sat --problem all-off",
			stdin:  "p cnf 1 1\n2 0\n",
			code:   exitBadInput,
			stderr: "<stdin>:2: a literal",
		},
		{
			args:   "generate sat --problem all-off --memory-limit 2K " + formula,
			code:   exitStopped,
			stderr: "memory limit",
		},
		{
			args:   "generate sat --problem all-off --decode - " + formula,
			stdin:  "0\n",
			code:   exitBadInput,
			stderr: "not a solution",
		},
		{
			args:   "generate sat --problem all-off --td-out /no/such/folder/x " + formula,
			code:   exitBadInput,
			stderr: "--td-out",
		},
		{args: "generate csp ../examples/order.json", code: exitBadInput, stderr: "needs --sigma and --rho"},
		{
			args:   "generate csp --sigma odd --rho odd ../examples/order.json",
			code:   exitBadInput,
			stderr: "the domain is 3 and the modulus is 2",
		},
		{args: "generate plain " + ring, code: exitBadInput, stderr: "is easy"},
		{args: "generate", code: exitBadInput, stderr: "sat, csp or plain"},
		{args: "generate tsp", code: exitBadInput, stderr: `unknown generator "tsp"`},
	})
}
