package store

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"math"
)

// Places say where the elements and sets lie of an instance that was made from coordinates.
// A position is x and y or, on the globe, longitude and latitude in degrees.
type Places struct {
	Globe bool
	// Elements has a position for each row, but for the last ones of a plain instance that stand for required sets.
	// Sets has one for each column, and LeftOut one for each name in the source's LeftOut.
	Elements, Sets, LeftOut [][2]float64
	// Radii has one radius for all the sets, or one for each. On the globe they are in metres.
	Radii []float64
}

// Radius is how far a set reaches.
func (p *Places) Radius(set int32) float64 { return p.Radii[min(int(set), len(p.Radii)-1)] }

// placesRow is Places with each list as 64-bit floats, the low byte first.
type placesRow struct {
	Globe                          bool
	Elements, Sets, LeftOut, Radii []byte
}

const selectPlaces = `SELECT globe, elements, sets, left_out AS leftout, radii FROM places WHERE hash = ?`

func (r placesRow) hash() string {
	sum := sha256.New()
	fmt.Fprintln(sum, r.Globe, len(r.Elements), len(r.Sets), len(r.LeftOut))
	for _, list := range [][]byte{r.Elements, r.Sets, r.LeftOut, r.Radii} {
		sum.Write(list)
	}
	return hex.EncodeToString(sum.Sum(nil))
}

// putPlaces stores places once for all the sources that share them, and returns their hash.
func (t *txn) putPlaces(p *Places) string {
	if t.places != p {
		row := placesRow{p.Globe, packPoints(p.Elements), packPoints(p.Sets), packPoints(p.LeftOut), appendFloats(nil, p.Radii)}
		t.places, t.placesHash = p, row.hash()
		t.putPlacesRow(t.placesHash, row)
	}
	return t.placesHash
}

func (t *txn) putPlacesRow(hash string, row placesRow) {
	if !t.hasPlaces(hash) {
		t.exec(`INSERT INTO places VALUES (?, ?, ?, ?, nullif(?, x''), ?)`, hash, row.Globe, row.Elements, row.Sets, row.LeftOut, row.Radii)
	}
}

func (t *txn) hasPlaces(hash string) bool {
	return t.get(new(int), `SELECT 1 FROM places WHERE hash = ?`, hash)
}

// copyPlaces brings in the places with a hash, if the part has them.
func (m *merger) copyPlaces(hash string) {
	if hash == "" || m.hasPlaces(hash) {
		return
	}
	var rows []placesRow
	if m.read(&rows, selectPlaces, hash); len(rows) > 0 {
		m.putPlacesRow(hash, rows[0])
	}
}

// Places loads a source's places. They are nil if its file had no coordinates.
// A copy without matrices lacks them too, and then the error is ErrNoMatrix.
func (s *Store) Places(ctx context.Context, source Source) (*Places, error) {
	if source.Places != nil || source.PlacesHash == "" {
		return source.Places, nil
	}
	var rows []placesRow
	if err := s.query(ctx, &rows, selectPlaces, source.PlacesHash); err != nil {
		return nil, err
	} else if len(rows) == 0 {
		return nil, fmt.Errorf("%w, nor its coordinates", ErrNoMatrix)
	} else if rows[0].hash() != source.PlacesHash {
		return nil, fmt.Errorf("the coordinates stored in %s for %s are damaged", s.name, source.Name)
	}
	r := rows[0]
	p := &Places{r.Globe, unpackPoints(r.Elements), unpackPoints(r.Sets), unpackPoints(r.LeftOut), make([]float64, len(r.Radii)/8)}
	for k := range p.Radii {
		p.Radii[k] = floatAt(r.Radii, k)
	}
	return p, nil
}

// checkPlaces finds the sources whose coordinates no longer have their hash.
func (s *Store) checkPlaces(ctx context.Context) (flaws []Flaw, err error) {
	var sources []struct{ Hash, Name string }
	err = s.query(ctx, &sources, `SELECT hash, min(name) AS name FROM sources JOIN places ON hash = places_hash GROUP BY hash`)
	for _, each := range sources {
		var rows []placesRow
		if err := s.query(ctx, &rows, selectPlaces, each.Hash); err != nil {
			return nil, err
		} else if len(rows) > 0 && rows[0].hash() != each.Hash {
			flaws = append(flaws, Flaw{Detail: "the coordinates of " + each.Name + " are damaged"})
		}
	}
	return flaws, err
}

func appendFloats(data []byte, values []float64) []byte {
	for _, value := range values {
		data = binary.LittleEndian.AppendUint64(data, math.Float64bits(value))
	}
	return data
}

func floatAt(data []byte, k int) float64 {
	return math.Float64frombits(binary.LittleEndian.Uint64(data[8*k:]))
}

func packPoints(points [][2]float64) []byte {
	data := make([]byte, 0, 16*len(points))
	for k := range points {
		data = appendFloats(data, points[k][:])
	}
	return data
}

func unpackPoints(data []byte) [][2]float64 {
	if len(data) == 0 {
		return nil
	}
	points := make([][2]float64, len(data)/16)
	for k := range points {
		points[k] = [2]float64{floatAt(data, 2*k), floatAt(data, 2*k+1)}
	}
	return points
}
