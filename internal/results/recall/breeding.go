package recall

import (
	"fmt"
	"slices"
	"strings"

	"scplab/algo"
)

func (m Memory) standing(records algo.Memory) string {
	switch n := records[0].Numbers; {
	case len(n) != 2:
		return ""
	case n[0] == 0:
		return "The last generation brought a better cover."
	default:
		return fmt.Sprintf("Generations in a row that improved on no earlier cover: %s.", short(n[0]))
	}
}

// gene finds the one that a record begins with, and returns the record's other numbers.
func (m Memory) gene(r algo.Record) (algo.Gene, []float64) {
	genes := m.Of.Experiment.Genes
	if len(r.Numbers) == 0 || r.Numbers[0] < 1 || r.Numbers[0] > float64(len(genes)) {
		return algo.Gene{}, nil
	}
	return genes[int(r.Numbers[0])-1], r.Numbers[1:]
}

func (m Memory) choices(records algo.Memory) string {
	var list []string
	for _, r := range records {
		gene, numbers := m.gene(r)
		levels := len(numbers) / 2
		if levels == 0 || gene.Low < 0 || int(gene.Low)+levels > len(gene.Levels) {
			return ""
		}
		credits := numbers[levels : 2*levels]
		if most := slices.Max(credits); most > 0 {
			list = append(list, fmt.Sprintf("Recent gains are credited most to %s=%s.", gene.Name, gene.Levels[int(gene.Low)+slices.Index(credits, most)]))
		} else {
			list = append(list, fmt.Sprintf("No level of the gene %q has credit for a gain.", gene.Name))
		}
	}
	return strings.Join(list, " ")
}

func (m Memory) aims(records algo.Memory) string {
	var list []string
	for _, r := range records {
		gene, numbers := m.gene(r)
		if len(numbers) != 3 {
			return ""
		}
		list = append(list, fmt.Sprintf("%s at %.0f%%", gene.Name, 100*numbers[0]))
	}
	return "Where in each gene's range the next children are aimed: " + strings.Join(list, ", ") + "."
}

func (m Memory) parents(records algo.Memory) string {
	return fmt.Sprintf("The genes of %s that improved the cover, from which an earlier release bred.", count(len(records), "run"))
}

func (m Memory) retired(records algo.Memory) string {
	return fmt.Sprintf("An earlier release's account of how its searches had fared (%s), which is no longer used.", strings.Join(kindsOf(records), ", "))
}
