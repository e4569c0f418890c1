package charts

import (
	"math"
	"slices"

	"mislab/charts/internal/label"
	"mislab/internal/lists"
	"mislab/misplug"
)

// setting names what all the summaries share, apart from some factors.
func (s *study) setting(except factors) label.Text {
	orders := keepIf(len(distinct(s.keys, byOrder)) > 1, byOrder) // even if they follow from the families
	k := s.keys[0].only(byAll &^ (s.varying | orders | except))
	if k.fault == noFault {
		k.fault = ""
	}
	if k.scheduler != "" {
		k.scheduler += " scheduler"
	}
	return k.label()
}

// note gives the setting, the number of runs behind each of some statistic of a
// measure, and the runs that were not stable.
func (s *study) note(statistic label.Text, m misplug.Measure, except factors) label.Text {
	counts := lists.Map(s.summaries, func(x *misplug.Summary) int { return x.Stats(m).Count })
	fewest, most := slices.Min(counts), slices.Max(counts)
	runs := label.Count(most, "stable run")
	if fewest < most {
		runs = label.Int(fewest) + " to " + runs
	}
	proven := keepIf(isRatio(m), label.Text(" on graphs whose optimum is proven"))
	return label.Join(" ", statistic+" of "+runs+" each"+proven+aside(s.setting(except))+".", s.unstable())
}

// meansNote is the note of a figure that draws the intervals that there are.
func (s *study) meansNote(m misplug.Measure, except factors) label.Text {
	if slices.ContainsFunc(s.summaries, func(x *misplug.Summary) bool { return !math.IsNaN(x.Stats(m).High) }) {
		return s.note("Means and 95% intervals", m, except)
	}
	return s.note("Means", m, except)
}

// aside puts text, if there is any, in parentheses after a space.
func aside(text label.Text) label.Text { return keepIf(text != "", " ("+text+")") }

// unstable counts the runs that were not stable, and names their algorithms.
func (s *study) unstable() label.Text {
	var total misplug.Summary
	var affected []key
	for _, x := range s.summaries {
		total.Livelock, total.Limit, total.Illegitimate = total.Livelock+x.Livelock, total.Limit+x.Limit, total.Illegitimate+x.Illegitimate
		if x.Stable < x.Trials {
			affected = append(affected, s.keyOf(x))
		}
	}
	if affected == nil {
		return ""
	}
	names := lists.Map(distinct(affected, byAlgorithm), key.label)
	return "Runs not stable: " + outcomes(&total) + aside(label.Join(", ", names...)) + "."
}

// outcomes lists how a summary's runs failed to stabilize.
func outcomes(s *misplug.Summary) label.Text {
	return label.Join(", ",
		keepIf(s.Livelock > 0, label.Int(s.Livelock)+" livelock"),
		keepIf(s.Limit > 0, label.Int(s.Limit)+" at the move limit"),
		keepIf(s.Illegitimate > 0, label.Int(s.Illegitimate)+" illegitimate"))
}

// shortfall gives the count behind a mean if it is not all of the runs.
func shortfall(s *misplug.Summary, m misplug.Measure) label.Text {
	count := s.Stats(m).Count
	return keepIf(count < s.Trials && (count > 0 || s.Stable == 0 || isRatio(m)), shareCell(count, s.Trials).Text)
}

func (s *study) hasShortfall(m misplug.Measure) bool {
	return slices.ContainsFunc(s.summaries, func(x *misplug.Summary) bool { return shortfall(x, m) != "" })
}

// remarksNote explains the shortfalls, if there are any.
func (s *study) remarksNote(m misplug.Measure) label.Text {
	return keepIf(s.hasShortfall(m), label.Text(" A fraction gives the runs that count."))
}

// partialReason says what is wrong with a % Diff. that is partial.
const partialReason label.Text = "compares means over different sets of runs, as some runs of the algorithm or of its baseline were not stable."

func isPartial(x *misplug.Summary, m misplug.Measure) bool {
	return x.PctDiffPartial && !math.IsNaN(pctDiffOf(m)(x))
}

func (s *study) hasPartial(m misplug.Measure) bool {
	return slices.ContainsFunc(s.summaries, func(x *misplug.Summary) bool { return isPartial(x, m) })
}

// tip describes the means of the needed measures in full.
func (s *study) tip(x *misplug.Summary) label.Text {
	k := s.keyOf(x)
	k.fault = keepIf(k.fault != noFault, k.fault)
	text := k.label()
	for _, m := range s.needed {
		stats := x.Stats(m)
		digits := decimals(m, math.Abs(stats.Mean)) + 1
		text += "\n" + namesOf(m).head + ": " + label.Fixed(stats.Mean, digits) +
			keepIf(stats.Low <= stats.High, " "+intervalLabel(stats, digits))
	}
	return text + "\n" + label.Join("; ", label.Int(x.Stats(s.needed[0]).Count)+" of "+label.Count(x.Trials, "run"), outcomes(x))
}
