package live

import (
	"bytes"
	"encoding/json"
	"maps"
)

// object is a JSON object.
type object = map[string]any

// extended is an option of go-echarts, with the settings that its type lacks.
type extended[T any] struct {
	typed T
	extra object
}

// MarshalJSON adds to the typed settings the extra ones that they lack, at any depth.
// The typed ones win, as they are the ones a user can change.
func (e extended[T]) MarshalJSON() ([]byte, error) {
	data, err := marshal(e.typed)
	var typed map[string]json.RawMessage
	if len(e.extra) == 0 || json.Unmarshal(data, &typed) != nil || typed == nil {
		return data, err
	}
	members := maps.Clone(e.extra)
	for name, member := range typed {
		members[name] = member
		if inner, ok := e.extra[name].(object); ok {
			members[name] = extended[json.RawMessage]{member, inner}
		}
	}
	return marshal(members)
}

// convert gives a value another type, by way of JSON.
func convert[T any](value any) (converted T, err error) {
	data, err := marshal(value)
	if err == nil {
		err = json.Unmarshal(data, &converted)
	}
	return converted, err
}

// marshal leaves the escaping of angle brackets to the outermost encoder, as
// go-echarts must find a user's JavaScript as it was written.
func marshal(value any) ([]byte, error) {
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(value)
	return b.Bytes(), err
}
