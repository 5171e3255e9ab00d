package irace

import (
	"math"
	"slices"
	"strconv"
)

// longestRange bounds the length of a:b, which is written out each time that it is used.
const longestRange = 100_000

// The functions of one number and of two. Each rises or falls steadily on either side of 0, but for %%.
var (
	ofOne = map[string]func(float64) float64{
		"abs": math.Abs, "sqrt": math.Sqrt, "exp": math.Exp, "log": math.Log, "log2": math.Log2, "log10": math.Log10,
		"floor": math.Floor, "ceiling": math.Ceil, "trunc": math.Trunc, "round": math.RoundToEven,
	}
	ofTwo = map[string]func(a, b float64) float64{
		"+":   func(a, b float64) float64 { return a + b },
		"-":   func(a, b float64) float64 { return a - b },
		"*":   func(a, b float64) float64 { return a * b },
		"/":   func(a, b float64) float64 { return a / b },
		"%%":  func(a, b float64) float64 { return a - float64(b*math.Floor(a/b)) },
		"%/%": func(a, b float64) float64 { return math.Floor(a / b) },
		"^":   math.Pow,
		"log": func(a, base float64) float64 { return math.Log2(a) / math.Log2(base) },
		"round": func(a, digits float64) float64 {
			if digits < 0 {
				unit := math.Pow10(-int(digits))
				return math.RoundToEven(a/unit) * unit
			}
			return value{text: strconv.FormatFloat(a, 'f', int(min(digits, 30)), 64)}.asNumber()
		},
	}
	ofAll = map[string]func(a, b float64) float64{"min": math.Min, "max": math.Max, "sum": ofTwo["+"]}
)

// call applies an operator or a function to one argument or more.
func (p *expressionParser) call(name string, arguments ...expression) expression {
	first, last, count := arguments[0], arguments[len(arguments)-1], len(arguments)
	switch {
	case count == 1 && ofOne[name] != nil:
		return p.arithmetic(func(a, _ float64) float64 { return ofOne[name](a) }, first, constant(numeric(0)))
	case count == 2 && ofTwo[name] != nil:
		e := p.arithmetic(ofTwo[name], first, last)
		if name == "%%" {
			e.low, e.high = min(0, last.low), max(0, last.high)
		}
		return e
	case ofAll[name] != nil:
		return p.summary(name, arguments)
	case name == "c":
		return joined(arguments)
	case name == "any", name == "all":
		all, pick := p.needTruth(joined(arguments)), map[string]func([]truth) truth{"any": slices.Max[[]truth], "all": slices.Min[[]truth]}[name]
		return expression{high: 1, of: func(v []value) []value { return []value{pick(truthsOf(all.of(v))).value()} }}
	}
	switch name + "/" + strconv.Itoa(count) {
	case "%in%/2":
		return membership(first, last)
	case ":/2", "seq/2":
		return p.steps(first, last)
	case "as.numeric/1", "as.double/1":
		e := each(func(v []value) value { return numeric(v[0].asNumber()) }, first)
		e.low, e.high = first.low, first.high
		return e
	case "as.integer/1":
		return p.call("trunc", p.call("as.numeric", first))
	case "as.logical/1":
		return each(func(v []value) value { return v[0].truth().value() }, first)
	case "is.na/1":
		return each(func(v []value) value { return logical(v[0].missing) }, first)
	case "isTRUE/1":
		return each(func(v []value) value { return logical(v[0].logical && v[0].truth() == yes) }, first)
	case "xor/2":
		return p.logic(func(t []truth) truth { return -t[0] * t[1] }, first, last)
	case "ifelse/3":
		e, either := each(func(v []value) value {
			return [...]value{v[2], {missing: true}, v[1]}[1+v[0].truth()]
		}, p.needTruth(first), arguments[1], last), joined(arguments[1:])
		e.texts, e.low, e.high = either.texts, either.low, either.high
		return e
	}
	p.fail("the function %s is not supported, or not with %d arguments", name, count)
	return first
}

// each applies a function place by place, and repeats the shorter vectors. The range is that of a logical result.
func each(f func([]value) value, arguments ...expression) expression {
	return expression{high: 1, many: slices.ContainsFunc(arguments, func(e expression) bool { return e.many }), of: func(v []value) []value {
		vectors, row, length := make([][]value, len(arguments)), make([]value, len(arguments)), 0
		for k, argument := range arguments {
			vectors[k] = argument.of(v)
			length = max(length, len(vectors[k]))
		}
		results := make([]value, length)
		for place := range results {
			for k, vector := range vectors {
				row[k] = vector[place%len(vector)]
			}
			results[place] = f(row)
		}
		return results
	}}
}

func truthsOf(values []value) (all []truth) {
	for _, v := range values {
		all = append(all, v.truth())
	}
	return all
}

func (p *expressionParser) logic(f func([]truth) truth, arguments ...expression) expression {
	for _, argument := range arguments {
		p.needTruth(argument)
	}
	return each(func(v []value) value { return f(truthsOf(v)).value() }, arguments...)
}

// arithmetic finds the range of its result at the ends of the arguments' ranges, and on either side of 0.
func (p *expressionParser) arithmetic(f func(a, b float64) float64, left, right expression) expression {
	e := each(func(v []value) value {
		if v[0].missing || v[1].missing {
			return value{missing: true}
		}
		return numeric(f(v[0].number, v[1].number))
	}, p.needNumber(left), p.needNumber(right))
	e.low, e.high = math.Inf(1), math.Inf(-1)
	for _, a := range left.corners() {
		for _, b := range right.corners() {
			e.include(f(a, b))
		}
	}
	return e
}

func (e expression) corners() []float64 {
	if e.low < 0 && e.high >= 0 {
		return []float64{e.low, e.high, 0, math.Copysign(0, -1)}
	}
	return []float64{e.low, e.high}
}

// summary makes one number of all the values of some arguments.
func (p *expressionParser) summary(name string, arguments []expression) expression {
	f, all, e := ofAll[name], p.needNumber(joined(arguments)), arguments[0]
	for _, argument := range arguments[1:] {
		e = p.arithmetic(f, e, argument)
	}
	if e.many && name == "sum" {
		e.low, e.high = math.Inf(-1), math.Inf(1)
	}
	e.many, e.of = false, func(v []value) []value {
		values := all.of(v)
		result := values[0].asNumber()
		for _, next := range values[1:] {
			result = f(result, next.asNumber())
		}
		return []value{numeric(result)}
	}
	return e
}

func joined(arguments []expression) expression {
	e := expression{many: len(arguments) > 1 || arguments[0].many, low: math.Inf(1), high: math.Inf(-1), of: func(v []value) (all []value) {
		for _, argument := range arguments {
			all = append(all, argument.of(v)...)
		}
		return all
	}}
	for _, argument := range arguments {
		e.texts = append(e.texts, argument.texts...)
		e.include(argument.low)
		e.include(argument.high)
	}
	return e
}

func membership(left, list expression) expression {
	return expression{high: 1, many: left.many, of: func(v []value) (found []value) {
		members := list.of(v)
		for _, a := range left.of(v) {
			found = append(found, logical(slices.ContainsFunc(members, func(b value) bool {
				return a.missing == b.missing && (a.missing || compare(a, b) == 0)
			})))
		}
		return found
	}}
}

// steps is from:to, which counts up or down.
func (p *expressionParser) steps(from, to expression) expression {
	e := p.needNumber(joined([]expression{from, to}))
	if len(p.space.order) > 0 && !(e.high-e.low <= longestRange) { // before the order is known, the ranges are not
		p.fail("a range a:b may span at most %d: use >= and <=", longestRange)
	}
	e.of = func(v []value) []value {
		a, b := from.of(v)[0].asNumber(), to.of(v)[0].asNumber()
		all := []value{numeric(a)}
		for step := 1.0; step <= min(math.Abs(b-a)+1e-10, longestRange); step++ {
			all = append(all, numeric(a+math.Copysign(step, b-a)))
		}
		return all
	}
	return e
}
