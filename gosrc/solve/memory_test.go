package solve

import "testing"

func TestLimitWithin(t *testing.T) {
	t.Parallel()
	for _, test := range []struct{ room, wanted, limit int64 }{
		{1000, 0, 600}, {1000, 10, 10}, {1000, 700, 700}, {1000, 5000, 800}, {0, 0, 1}, {0, 5000, 1},
	} {
		got := limitWithin(test.room, test.wanted)
		if got != test.limit {
			t.Errorf("%d wanted of %d: got %d, want %d", test.wanted, test.room, got, test.limit)
		}
	}
}
