// Package version holds mislab's version, which results record.
package version

// Number is the version of this release.
const Number = "0.3.0"
