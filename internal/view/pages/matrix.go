package pages

import (
	"errors"
	"slices"
	"sync"

	"scplab/algo/scp"
	"scplab/store"
)

// A reader may have pages open on so many instances, and all stay quick.
const keptMatrices = 3

// matrices keeps the instances that were asked for last, the latest first. A large one takes seconds to read, and its page
// asks for it every second. An instance is known by its content, so none goes stale.
type matrices struct {
	sync.Mutex
	kept []*scp.Instance
}

// Lasting returns the site for a server, whose pages keep the last instances from one request to the next.
func (s Site) Lasting() Site {
	s.last = new(matrices)
	return s
}

// instance is nil if the database lacks its matrix.
func (r reader) instance(hash string) (in *scp.Instance, err error) {
	m := r.last
	m.Lock()
	defer m.Unlock()
	if k := slices.IndexFunc(m.kept, func(in *scp.Instance) bool { return in.Hash() == hash }); k >= 0 {
		in = m.kept[k]
		m.kept = slices.Delete(m.kept, k, k+1)
	} else if in, err = r.db.Instance(r.ctx, hash); errors.Is(err, store.ErrNoMatrix) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	m.kept = append([]*scp.Instance{in}, m.kept[:min(len(m.kept), keptMatrices-1)]...)
	return in, nil
}
