// Package fail carries the errors of the packages beside it. As in the parser of
// text/template, a failure unwinds to the nearest [Try], so that a reader returns
// no error and says only what its format is.
package fail

// failure is the value with which On panics. It is not that of package
// interrupt, whose aborts must pass through a loop over a file's graphs.
type failure struct{ error }

// On fails with err, unless that is nil.
func On(err error) {
	if err != nil {
		panic(failure{err})
	}
}

// Try calls work, and returns the error with which it failed, if any.
func Try(work func()) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case failure:
			err = cause.error
		default:
			panic(cause)
		}
	}()
	work()
	return nil
}
