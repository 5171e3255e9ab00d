package table

import (
	"io"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"scplab/internal/results/tabular"
)

// WriteGeoJSON streams a point for each row, whose first two cells are its position. The cells that are not empty are its properties.
// Unless the first column is longitude, the file has "crs": null, which is how GeoJSON said before RFC 7946 that positions are not degrees.
func WriteGeoJSON(w io.Writer, t tabular.Table) error {
	line := newJSONLine()
	if line.WriteString(`{"type":"FeatureCollection",`); t.Columns[0] != "longitude" {
		line.WriteString(`"crs":null,`)
	}
	line.WriteString(`"features":[`)
	opening := "\n"
	for row, err := range t.Rows {
		if err != nil {
			return err
		}
		x, _ := row[0].Number()
		y, _ := row[1].Number()
		geometry, err := geojson.NewGeometry(orb.Point{x, y}).MarshalJSON()
		if err != nil {
			return err
		}
		line.WriteString(opening + `{"type":"Feature","geometry":`)
		line.Write(geometry)
		line.WriteString(`,"properties":`)
		line.object(t.Columns[2:], row[2:], false)
		line.WriteByte('}')
		if opening = ",\n"; line.Len() >= 1<<16 {
			if _, err := line.WriteTo(w); err != nil {
				return err
			}
		}
	}
	line.WriteString("\n]}\n")
	_, err := line.WriteTo(w)
	return err
}
