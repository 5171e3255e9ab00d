package pages

import (
	"errors"
	"sync"

	"scplab/algo/scp"
	"scplab/store"
)

// lastMatrix keeps the instance that was read last. A large one takes seconds to read, and its page asks for it every second.
// An instance is known by its content, so this never goes stale.
type lastMatrix struct {
	sync.Mutex
	hash     string
	instance *scp.Instance
}

// Lasting returns the site for a server, whose pages keep the last instance from one request to the next.
func (s Site) Lasting() Site {
	s.last = new(lastMatrix)
	return s
}

// instance is nil if the database lacks its matrix.
func (r reader) instance(hash string) (*scp.Instance, error) {
	r.last.Lock()
	defer r.last.Unlock()
	if r.last.hash == hash {
		return r.last.instance, nil
	}
	in, err := r.db.Instance(r.ctx, hash)
	if err == nil {
		r.last.hash, r.last.instance = hash, in
	} else if errors.Is(err, store.ErrNoMatrix) {
		err = nil
	}
	return in, err
}
