//go:build audit

package audit

// Enabled is set by the build tag "audit".
const Enabled = true
