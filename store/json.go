package store

import (
	"crypto/sha256"
	"database/sql/driver"
	"encoding/hex"
	"fmt"
)

// jsonText is a value that the database holds as JSON, with NULL for JSON's null.
type jsonText[T any] struct{ V T }

func asJSON[T any](value T) jsonText[T] { return jsonText[T]{value} }

func (j jsonText[T]) Value() (driver.Value, error) {
	text, err := marshal(j.V)
	if err != nil || string(text) == "null" {
		return nil, err
	}
	return string(text), nil
}

func (j *jsonText[T]) Scan(source any) error {
	switch text := source.(type) {
	case nil:
		return nil
	case string:
		return unmarshal(text, &j.V)
	default:
		return fmt.Errorf("expected JSON text, found %T", source)
	}
}

// digest is a short hash of some text: 64 bits, to tell apart things of one experiment or instance.
func digest(text []byte) string {
	sum := sha256.Sum256(text)
	return hex.EncodeToString(sum[:8])
}

// orNull stores a zero value as NULL.
func orNull[T comparable](value T) *T {
	var zero T
	if value == zero {
		return nil
	}
	return &value
}

// orZero reads NULL as the zero value.
func orZero[T any](value *T) (zero T) {
	if value == nil {
		return zero
	}
	return *value
}

// notNil makes an absent list an empty one, so that it is stored as [].
func notNil[S ~[]E, E any](list S) S {
	if list == nil {
		return S{}
	}
	return list
}

// unlessEmpty stores an empty list as NULL.
func unlessEmpty[S ~[]E, E any](list S) jsonText[*S] {
	if len(list) == 0 {
		return jsonText[*S]{}
	}
	return asJSON(&list)
}
