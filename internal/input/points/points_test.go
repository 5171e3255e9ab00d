package points_test

import (
	"fmt"
	"strings"
	"testing"

	"scplab/internal/input"
	"scplab/internal/input/inputtest"
)

func lines(text string) string { return strings.ReplaceAll(text, " / ", "\n") + "\n" }

func feature(properties, kind, coordinates string) string {
	return fmt.Sprintf(`{"type": "Feature", "properties": %s, "geometry": {"type": %q, "coordinates": %s}}`, properties, kind, coordinates)
}

func collection(crs string, features ...string) string {
	return fmt.Sprintf(`{"type": "FeatureCollection", "crs": {"properties": {"name": %q}}, "features": [%s]}`, crs, strings.Join(features, ","))
}

func TestEverySpellingGivesTheSamePlaces(t *testing.T) {
	ash, bow := feature(`{"name": "Ash"}`, "Point", "[-1.5, 52.25]"), feature(`{"name": "Bow"}`, "Point", `["-1.25", 52.5, 80]`)
	for text, coordinates := range map[string]string{
		"name,lat,lon / Ash,52.25,-1.5 / Bow,52.5,-1.25":                                                             "",
		"Towns of the vale / id,Longitude (deg),Latitude (deg),town / 7,-1.5,52.25,Ash / 9,358.75,52.5,Bow / Total,": "id",
		"Ort;Breite;Länge;Einwohner / Ash;52,25;−1,5;300 / Bow;52,5;-1,25;20 / Summe;;;320 / Quelle: Amt":            "",
		"place\tlat\tlng / Ash\t52°15'N\t1°30'00\"W / Bow\tN 52.5\t1.25° w":                                          "",
		"county,town,lat,lon,x,y / Vale,Ash,52.25,-1.5,1,2 / Vale,Bow,52.5,-1.25,3,4":                                "",
		`"name" "lat" "lon" / "1" "Ash" 52.25 -1.5 / "2" "Bow" 52.5 -1.25`:                                           "",
		"Ash 52.25 -1.5 / Bow 52.5 -1.25":                                                                            "2,3",
		"name,b,a / Ash,-1.5,52.25 / Bow,-1.25,52.5":                                                                 "a,b",
		"name,lon,lat / Ash,-1.5,52.25 / name,lon,lat / Bow,-1.25,52.5":                                              "lon,lat",
		collection("", ash, bow): "",
		ash + " / " + bow:        "",
		collection("urn:ogc:def:crs:EPSG::4326", ash, feature(`{"name": "Bow"}`, "Polygon", "[[[-1.5, 52], [-1, 52], [-1, 53], [-1.5, 53], [-1.5, 52]]]")):               "",
		collection("EPSG:3857", feature(`{"name": "Ash"}`, "Point", "[-166979.24, 6845455.71]"), feature(`{"name": "Bow"}`, "MultiPoint", "[[-139149.36, 6891041.72]]")): "",
	} {
		options, want := input.Options{Radius: "5km", Coordinates: coordinates}, "[Ash Bow] [[-1.500 52.250] [-1.250 52.500]] [5000]"
		if coordinates == "id" {
			options.Coordinates, options.Ignore = "", []string{"id"}
		}
		file := inputtest.Parse(t, lines(text), options)
		if got := fmt.Sprintf("%v %.3f %v", file.RowNames, file.Places.Elements, file.Places.Radii); got != want || !file.Places.Globe {
			t.Errorf("%s: %s", text, got)
		}
	}
}

func TestRolesComeFromBothFiles(t *testing.T) {
	const towns, sites = "town,x,y,people,crews / Ash,0,0,70,2 / Bow,3,0,30,1 / Cray,9,0,5,0", "depot,x,y,rent,radius / North,0,1,2.5,2 / South,2,0,4,"
	options := input.Options{Radius: "2", Question: input.Question{WeightColumn: "people", NeedColumn: "crews", Budget: "5"}}
	inWorkbook := inputtest.Parse(t, inputtest.Sheets(t, "Depots "+strings.ReplaceAll(sites, "/", ""), "Towns "+strings.ReplaceAll(towns, "/", "")), options)
	options.Sites = inputtest.Saved(t, "sites.csv", lines(sites))
	for _, file := range []*input.File{inputtest.Parse(t, lines(towns), options), inWorkbook} {
		if got := fmt.Sprint(file.ColumnNames, inputtest.Describe(file), " ", inputtest.Asks(file)); got != "[North South]2.5:[0] 4:[0 1] Ash:2*70 Bow:1*30 Cray:0*5" {
			t.Error(got)
		}
	}
}

func TestWhatIsInDoubtIsSaid(t *testing.T) {
	for _, c := range []struct {
		text, radius, sites, says string
		refused                   bool
	}{
		{"lat,lon / 52,1", "", "", "give --radius, such as", true},
		{"lat,lon / 52,1", "8", "", "needs a unit, as in 8km", true},
		{"lat,lon / 52,1", "20min", "", "travel times go in as a table", true},
		{"lat,lon", "8km", "", "no points", true},
		{"x,y / 52,1", "8km", "", "if they are in metres, give --radius 8000", true},
		{"lat,lon / -122.4,37.7", "8km", "", "swapped, give --coordinates 2,1", true},
		{"lat,lon / 433100,512340", "8km", "", "projected", true},
		{"lat,lon / 52,1 / 520,1 / 53,1", "8km", "", "line 3: latitude 520", true},
		{"name,lat,lon / a,52,1 / b,,", "8km", "", "line 3 has no coordinate", true},
		{"name,lat,lon / a,52 E,1", "8km", "", "need a latitude", true},
		{"name,lat,lon / a,52,1 / b,52,5,1,5", "8km", "", "line 3: expected 3 cells", true},
		{`x,y / "512,340",1`, "8", "", "thousands", true},
		{"from_lat,from_lon,to_lat,to_lon / 1,2,3,4", "8km", "", "name two of", true},
		{"lat,lon,staff needed / 52,1,2", "8km", "", "--need-column 'staff needed'", true},
		{"lat,lon / 52,1", "8km", "x,y / 1,2", "sites.csv: one file has latitudes", true},
		{"lat,lon / 52,1", "8km", "lat,lon / 1,52", "opposite orders", true},
		{"lat,lon / 52,1", "", "lat,lon,radius / 52,1,8", "needs a unit", true},
		{"lat,lon / 52,1", "8km", "lat,lon,cost / 52,1, / 53,1,4", "line 2 has no cost", true},
		{collection("", feature("null", "Point", "[512340, 433100]")), "8km", "", "projected", true},
		{collection("", feature("null", "Point", "[1]")), "8km", "", "feature 1: it lacks", true},
		{collection("", feature("null", "LineString", "[[1, 2], [3, 4]]")), "8km", "", "only points and areas", true},
		{collection("EPSG:27700", feature("null", "Point", "[512340, 433100]")), "8", "", "lie on a plane", false},
		{"name,x,y / a,1,2 / b,3,4.5 / Total,4,6.5", "8", "", "totals are passed over (1, the first on line 4)", false},
		{"name,x,y / a,1,2 / b,3,4 / Total,2,3", "8", "", `"Total" is read as a point`, false},
		{"lat,lon / -74.0,40.7", "8km", "", "may be swapped", false},
		{"lat,lon / 52,1 / 0,0", "8km", "", "line 3 has latitude 0", false},
		{"X,Y / -1.93,52.41 / -1.86,52.44", "8", "", "look like degrees", false},
		{"name,x,y / a,1,2 / a,3,4", "8", "", `"a (line 3)"`, false},
		{"lat,lon / 52,1", "8km", "lat,lon,radius_km / 52,1,3", "--radius plays no part", false},
		{"510 430 5 / 520 431 2 / 530 440 3 / 545 444 8", "12", "", "give --coordinates 1,2", false},
	} {
		options := input.Options{Radius: c.radius}
		if c.sites != "" {
			options.Sites = inputtest.Saved(t, "sites.csv", lines(c.sites))
		}
		file, err := input.Parse("f", []byte(lines(c.text)), options)
		said := fmt.Sprint(err)
		if err == nil {
			said = strings.Join(file.Notes, "\n")
		}
		if (err != nil) != c.refused || !strings.Contains(said, c.says) {
			t.Errorf("%s: %s", c.text, said)
		}
	}
}

func TestCoordinatesBesideDistancesPlayNoPart(t *testing.T) {
	for text, layout := range map[string]string{
		"depot,town,lat,lon,distance / N,Ash,52,1,3 / N,Bow,53,1,4 / S,Ash,52,1,9 / S,Bow,53,1,2": "pairs",
		"town,lat,lon,North,South,East / Ash,52,1,3,9,4 / Bow,53,1,4,2,8":                         "dense",
	} {
		if file := inputtest.Parse(t, lines(text), input.Options{Radius: "5"}); file.Layout != layout || file.Places != nil {
			t.Errorf("%s: read as %s", text, file.Layout)
		}
	}
}
