package words

// Role is what a heading, a key or a label stands for.
type Role int

// The roles. Those from Need to Task may change the question.
const (
	None Role = iota
	Set
	Element
	Cost
	Distance
	Covers     // says whether the pair on its line holds
	Need       // how often an element must be covered
	Demand     // a need or, beside distances, a population
	Crowd      // a number of people: a need if it is small, and else a population
	Sense      // whether a need is a least, a most or exact
	Amount     // how much one set gives to one element
	Limit      // on the sets that may be chosen
	Gain       // what a choice earns
	Task       // heads the name of the problem; its hints are in names of problems that are not covering
	Weight     // a set's cost, or what an element is worth
	Coordinate // of a place. The whole headings of the four axes mean this too
	Latitude
	Longitude
	X
	Y
	Radius   // of a site
	Eligible // says whether a site may be chosen, or is open already
	Aside    // numbers that describe a place, and are no costs
	Total    // sums of the other lines or columns
	Count    // the same, or just a name
	Index    // the lines' own numbers
	Place    // heads the names of places, whichever side they are on
	End      // of an edge, a trip or a span of time
	Outcome  // may say which lines hold
	File     // of a line of source code
	Name     // of the set on its line or in its record
	Family   // all the sets
	Members  // the elements of one set, or all of them
	Universe
	ElementCount
	SetCount
	EitherCount
	Answer // a solution that was stored with the problem
	roles
)

// table has, for each role, the whole headings that mean it, and the words that only hint at it wherever they stand in one.
// A whole heading is written without its spaces and signs. A hint, and a whole heading that ends in +, may also have an s after it.
var table = [roles]struct{ whole, hints string }{
	Set: {
		"set+ subset+ column+ col+ conjunto+ coluna+ columna+ menge+ ensemble+",
		"set subset depot site facility facilities warehouse station candidate hub centre center store plant hospital clinic school " +
			"test testcase suite machine supplier vendor provider sensor camera antenna tower shift crew pairing route worker employee person " +
			"bundle package conjunto subconjunto depósito deposito almacén antena estación estação sitio planta máquina proveedor fornecedor " +
			"standort lager werk maschine dépôt entrepôt usine fournisseur magazzino склад множество 集合",
	},
	Element: {
		"element+ elem+ row+ item+ elemento+ fila+ linha+ élément+",
		"element item covers covered cover serves member town city cities village customer client demand zone area district region " +
			"neighborhood neighbourhood requirement req line statement branch branches mutant fault bug feature skill task job part product topic " +
			"student patient household flight trip target point period day weekday hour slot timeslot interval species " +
			"elemento cliente ciudad cidade pueblo comuna barrio bairro zona municipio tarea tarefa requisito " +
			"kunde kunden stadt ort gemeinde aufgabe ville commune città comune город клиент элемент 元素",
	},
	Cost: {
		"cost+ weight+ price+ costo+ coste+ custo+ peso+ kosten kost+ coût+ cout+ setcost+ setweight+ subsetcost+ subsetweight+ " +
			"precio+ preço+ preis prix prezzo prijs koszt maliyet biaya стоимость цена 成本 费用 コスト 비용",
		"cost price rent fee salary wage pay expense budget capex runtime duration alquiler renta aluguel miete loyer affitto cena аренда",
	},
	Distance: {
		"",
		"distance dist km mile miles kilometre kilometer metre meter travel drive driving distancia distância distanza " +
			"entfernung distanz fahrzeit afstand odległość расстояние 距离 距離",
	},
	Covers: {"", "covers covered cover coverage value serves detects detected killed kills hit cubre cobre"},
	Need: {
		"rhs righthandside require required requirement+ req need+ needed min minimum bedarf requerido besoin atleast mincover mincoverage coveragelevel " +
			"timescovered covertimes rowlower multiplicity multiplicities",
		"rhs require required requirement reqd need needed min minimum staff staffing headcount quota multiplicity multiplicities redundancy " +
			"bedarf personalbedarf soll benötigt mindestens requerido requerida requerimiento necesario necessário mínimo besoin requis fabbisogno",
	},
	Demand: {"demand+ demanda+ demande+", "demand demanda demande"},
	Crowd:  {"", "people person nurse agent worker employee guard driver operator"},
	Sense:  {"sense+ relation+ operator+ comparison+ constrainttype+ exactly exact partition partitioning equality", "sense"},
	Amount: {"", "amount quantity quantities qty coefficient coef contribution abundance cantidad quantidade quantité"},
	Limit: {
		"budget limit k p maxsets maxsites maxfacilities numfacilities maxcost maxtotal cardinality copies maxcopies upperbound+ " +
			"maxselected maxchosen maxsubsets maxstations maxtests forbidden conflicts mandatory forced preselected mustinclude lockedin lockedout " +
			"coveragetarget targetcoverage coveragefraction coverageratio coveragethreshold",
		"budget presupuesto orçamento copies mandatory",
	},
	Gain:       {"", "profit benefit revenue reward prize beneficio lucro gewinn"},
	Task:       {"problem problemtype type variant objective goal task", "partition partitioning packing multicover exact max maximum maximal maximize maximise"},
	Weight:     {"weight+ peso+", ""},
	Coordinate: {"", "lat latitude lon lng longitude x y"},
	Latitude:   {"lat latitude latitud breitengrad intptlat", "lat latitude latitud breite breitengrad широта 纬度 緯度"},
	Longitude:  {"lon lng long longitude longitud längengrad intptlon intptlong", "lon lng long longitude longitud länge laenge längengrad долгота 经度 経度"},
	X:          {"x xcoord xcoordinate coordx easting+ rechtswert", "x easting"},
	Y:          {"y ycoord ycoordinate coordy northing+ hochwert", "y northing"},
	Radius:     {"range reach radio rayon raio raggio reichweite", "radius"},
	Eligible:   {"", "eligible available allowed feasible suitable existing open built fixed"},
	Aside: {
		"population pop inhabitants residents households einwohner población priority capacity supply lat latitude lon lng longitude mean average median maximum",
		"population pop capacity year zip postcode priority rank población einwohner",
	},
	Total: {
		"total+ totale totaal totales sum+ grandtotal+ rowtotal+ columntotal+ coltotal+ subtotal+ rowsum+ columnsum+ colsum+ " +
			"summe gesamt suma soma somme somma razem итого всего 合计 合計 σ totalgeneral totalgeral totalgénéral totalcovered",
		"total",
	},
	Count:   {"count all n size coverage covered anzahl", ""},
	Index:   {"unnamed0 index id no nr", "unnamed"},
	Place:   {"town+ city place+ site+ zone+ node+ customer+ client+ district+ location+ point+ origin+ from name+ distance+ time+ km", ""},
	End:     {"from to origin destination dest source target input src dst start end begin finish", ""},
	Outcome: {"", "status result outcome verdict"},
	File:    {"file filename filepath sourcefile sourcefilename sourcefilepath path module", ""},
	Name:    {"name id label key set subset setid setname subsetid subsetname nombre nome", ""},
	Family:  {"sets subsets family collection columns candidates setlist conjuntos subconjuntos mengen teilmengen ensembles", ""},
	Members: {"elements element elems items item members covers cover covered coverage rows elementos elemente", ""},

	Universe:     {"universe universal universalset universum universo univers groundset allelements allitems", ""},
	ElementCount: {"universesize numelements nelements numberofelements elementcount numitems nitems numrows nrows", ""},
	SetCount:     {"numsets nsets numberofsets setcount numsubsets nsubsets numberofsubsets numcolumns numcols ncols", ""},
	EitherCount:  {"n m", ""},
	Answer:       {"solution answer optimal optimum optimalcost optimalsolution optimalcover expected expectedoutput", ""},
}
