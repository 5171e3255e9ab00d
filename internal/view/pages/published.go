package pages

import (
	"slices"

	"scplab/internal/results/tabular"
)

// publishedSection lists the imported results of publications. Their instances need not have a page, so they are no links.
func (r reader) publishedSection(ids []int64) section {
	published := r.query("published", ids)
	published.layout.Chosen = []string{"name", "method", "best", "mean", "best_here", "best_known", "seeds", "seconds"}
	published.layout.Cited, published.layout.Headings = "method", map[string]string{"name": "Instance"}
	return section{id: "published", title: "Published results", table: published, optional: true}
}

// literatureSection sets a study's variants beside the published results, on the instances that have both.
func (s study) literatureSection() section {
	beside := s.queryOf("literature", s.ids, s.selection)
	read := beside.read
	beside.read = func() (tabular.Sheet, error) {
		// Most databases have none, and this query is far quicker.
		if published, err := s.query("published", s.ids).read(); err != nil || len(published.Rows) == 0 {
			return tabular.Sheet{}, err
		}
		sheet, err := read()
		if err != nil {
			return sheet, err
		}
		both := sheet.Where("origin", "imported").Distinct("instance")
		sheet.Rows = slices.DeleteFunc(sheet.Rows, func(row []tabular.Cell) bool { return !slices.Contains(both, sheet.Cell(row, "instance").String()) })
		return sheet, nil
	}
	return section{id: "literature", title: "Beside published results", table: beside, optional: true}
}
