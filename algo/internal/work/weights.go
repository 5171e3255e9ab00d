package work

// Parts and the relaxation.

// Cut charges for copying a part.
func (m *Meter) Cut(nonzeros, columns, rows int) { m.charge(nonzeros + 10*columns + 2*rows) }

// Transpose charges for listing a part by rows.
func (m *Meter) Transpose(nonzeros int) { m.charge(3 * nonzeros) }

// ScanColumns charges for one look at each column.
func (m *Meter) ScanColumns(columns int) { m.charge(2 * columns) }

// Price charges for working out every reduced cost.
func (m *Meter) Price(nonzeros, columns int) { m.charge(nonzeros/2 + 4*columns) }

// Subgradient charges for a step of the volume algorithm.
func (m *Meter) Subgradient(nonzeros, columns, rows, taken int) {
	m.charge(nonzeros/2 + 3*columns + 8*rows + 10*taken)
}

// BucketSort charges for ordering columns by reduced cost.
func (m *Meter) BucketSort(columns, buckets int) { m.charge(8*columns + buckets) }

// GroupByLength charges for ordering columns by length.
func (m *Meter) GroupByLength(columns int) { m.charge(4 * columns) }

// PickColumn charges for deciding whether a column joins a core.
func (m *Meter) PickColumn(rows int) { m.charge(10 + rows) }

// Greedy covers and what is made of them.

// GreedyScore charges for scoring a column.
func (m *Meter) GreedyScore(rows int) { m.charge(10 + rows) }

// GreedyStep charges for restoring the heap.
func (m *Meter) GreedyStep() { m.charge(50) }

// DropRedundant charges for pruning a cover.
func (m *Meter) DropRedundant(columns int) { m.charge(20 * columns) }

// Merge charges for merging two covers.
func (m *Meter) Merge(columns, rows int) { m.charge(100*columns + rows) }

// DiveStage charges for choosing the columns that a dive fixes next.
func (m *Meter) DiveStage(ranked, columns int) { m.charge(50*ranked + 3*columns) }

// Spread charges for one try at freeing columns for a repair.
func (m *Meter) Spread() { m.charge(50) }

// ListRow charges for listing a row's columns for a repair.
func (m *Meter) ListRow(columns int) { m.charge(columns) }

// CollectRepair charges for gathering a repair's columns.
func (m *Meter) CollectRepair(columns, rows int) { m.charge(2*columns + 10*rows) }

// Reductions.

// Survey charges for finding each row's cheapest column.
func (m *Meter) Survey(nonzeros, columns int) { m.charge(nonzeros + 5*columns) }

// FindTwins charges for hashing columns.
func (m *Meter) FindTwins(columns int) { m.charge(30 * columns) }

// Intersect charges for looking items up in a sorted list.
func (m *Meter) Intersect(items int) { m.charge(20 * items) }

// KernelScan charges for looking at items that lie anywhere in memory.
func (m *Meter) KernelScan(items int) { m.charge(10 + 4*items) }

// The swaps.

// SwapStart charges for setting up the losses.
func (m *Meter) SwapStart(nonzeros, columns int) { m.charge(6*nonzeros + 20*columns) }

// SwapChoose charges for scoring the swaps that cover a row.
func (m *Meter) SwapChoose(columns, nonzeros int) { m.charge(60 + 15*columns + 3*nonzeros) }

// SwapFlip charges for adding or removing a column, which changes the losses of some others.
func (m *Meter) SwapFlip(rows, changed int) { m.charge(60 + 3*rows + 12*changed) }

// SwapCompare charges for comparing the present columns with the best cover.
func (m *Meter) SwapCompare(columns, nonzeros int) { m.charge(20*columns + 10*nonzeros) }

// AnnealSteps charges for steps of the annealing, which looked at some rows.
func (m *Meter) AnnealSteps(steps, rows int) { m.charge(25*steps + 2*rows) }

// AnnealFlip charges for adding or removing a column.
func (m *Meter) AnnealFlip(rows int) { m.charge(20 + 6*rows) }

// Limits and shares.

// ReachStart charges for setting up the counts, or the search on them.
func (m *Meter) ReachStart(columns, rows int) { m.charge(200 + 8*columns + 5*rows) }

// ReachChange charges for taking or dropping copies of a column.
func (m *Meter) ReachChange(rows int) { m.charge(15 + 2*rows) }

// ReachGain charges for adding up what a column would earn.
func (m *Meter) ReachGain(rows int) { m.charge(15 + 2*rows/3) }

// ReachQueue charges for restoring the greedy's heap.
func (m *Meter) ReachQueue() { m.charge(100) }

// ReachTries charges for drawing columns and judging the moves to them.
func (m *Meter) ReachTries(tries int) { m.charge(28 * tries) }

// ReachNeighbours charges for ranking the columns that overlap one.
func (m *Meter) ReachNeighbours(nonzeros, columns int) { m.charge(100 + 3*nonzeros/2 + 40*columns) }

// The walk.

// WalkStart charges for setting up the scores.
func (m *Meter) WalkStart(nonzeros, columns int) { m.charge(4*nonzeros + 5*columns) }

// WalkChooseAddition charges for finding a row's best column.
func (m *Meter) WalkChooseAddition(columns int) { m.charge(30 + 2*columns) }

// WalkChooseRemoval charges for comparing the blocks' best removals.
func (m *Meter) WalkChooseRemoval(chosen int) { m.charge(30 + chosen/16) }

// WalkScanBlock charges for finding a block's best removal.
func (m *Meter) WalkScanBlock(columns int) { m.charge(15 + 3*columns/2) }

// WalkFlip charges for adding or removing a column.
func (m *Meter) WalkFlip(rows int) { m.charge(4 * rows) }

// WalkRescore charges for changing the scores of a row's columns.
func (m *Meter) WalkRescore(columns int) { m.charge(8 + columns/2) }

// The search that counts cover.

// CountScan charges for a glance at each of some items.
func (m *Meter) CountScan(items int) { m.charge(items) }

// CountLook charges for a greedy look at a column.
func (m *Meter) CountLook(rows int) { m.charge(15 + 3*rows) }

// CountSink charges for restoring the heap.
func (m *Meter) CountSink() { m.charge(60) }

// CountCore charges for choosing a core and copying it.
func (m *Meter) CountCore(nonzeros, columns, kept int) { m.charge(nonzeros + 60*columns + 10*kept) }

// CountChoose charges for finding the best of some columns.
func (m *Meter) CountChoose(columns int) { m.charge(40 + 2*columns) }

// CountFlip charges for adding or dropping a copy.
func (m *Meter) CountFlip(rows int) { m.charge(30 + 11*rows) }

// CountRescore charges for changing the scores of some columns of a row.
func (m *Meter) CountRescore(columns int) { m.charge(10 + columns) }

// The tree and its simplex.

// ChooseBranch charges for scoring the fractional columns.
func (m *Meter) ChooseBranch(rows int) { m.charge(5 * rows) }

// PriceRows charges for an exact bound of a program.
func (m *Meter) PriceRows(nonzeros, columns, rows int) { m.charge(nonzeros + 4*columns + 8*rows) }

// CheckRows charges for finding and sorting the rows that a point misses.
func (m *Meter) CheckRows(rows, nonzeros, missed int) { m.charge(8*rows + nonzeros + 150*missed) }

// SmallSteps charges for solving a small problem exactly.
func (m *Meter) SmallSteps(steps int) { m.charge(12 * steps) }

// SimplexLeaving charges for choosing the leaving variable.
func (m *Meter) SimplexLeaving(scores int) { m.charge(scores) }

// SimplexSolve charges for solving with the factors of a basis.
func (m *Meter) SimplexSolve(steps, nonzeros int) { m.charge(100 + 3*steps/2 + 8*nonzeros) }

// SimplexRow charges for computing a row of the tableau.
func (m *Meter) SimplexRow(entries, nonzeros int) { m.charge(15*entries + nonzeros) }

// SimplexEntering charges for the ratio test.
func (m *Meter) SimplexEntering(entries int) { m.charge(3 * entries) }

// SimplexUpdate charges for the rest of a pivot.
func (m *Meter) SimplexUpdate(inColumn, inRow int) { m.charge(8*inColumn + 2*inRow) }

// SimplexFactorise charges for factorising a basis.
func (m *Meter) SimplexFactorise(steps int) { m.charge(3 * steps / 2) }

// Ant Colony.

// AntStart charges for clearing an ant.
func (m *Meter) AntStart(rows int) { m.charge(rows) }

// AntRescore charges for scoring the candidates again.
func (m *Meter) AntRescore(candidates int) { m.charge(6 * candidates) }

// AntAdmit charges for making a column a candidate.
func (m *Meter) AntAdmit() { m.charge(30) }

// AntExtendList charges for reading on in a row's columns.
func (m *Meter) AntExtendList(columns int) { m.charge(5 + 3*columns) }

// AntCoverRow charges for covering a row.
func (m *Meter) AntCoverRow(columns int) { m.charge(10 + columns) }

// Scatter Search.

// ScatterTrial charges for repairing and enhancing a trial.
func (m *Meter) ScatterTrial(rows, columns, members int) { m.charge(2*rows + 4*columns + 10*members) }

// ScatterFlip charges for adding or removing a column.
func (m *Meter) ScatterFlip(rows int) { m.charge(rows) }

// ScatterRank charges for sorting solutions by cost.
func (m *Meter) ScatterRank(solutions int) { m.charge(100 * solutions) }

// ScatterDistances charges for measuring distances to a new member.
func (m *Meter) ScatterDistances(solutions, words int) { m.charge(solutions * (5 + words/2)) }

// Symmetry.

// Refine charges for a round of splitting colours.
func (m *Meter) Refine(nonzeros, columns int) { m.charge(2*nonzeros + 30*columns) }

// Permute charges for a pass over a permutation.
func (m *Meter) Permute(columns int) { m.charge(columns) }

// Shrink charges for making a part of orbits.
func (m *Meter) Shrink(nonzeros, rows int) { m.charge(14*nonzeros + 30*rows) }
