package store

import "context"

// Located returns, for each instance that some experiments read from coordinates, the one with the best cover. They are in order of id.
func (s *Store) Located(ctx context.Context, ids []int64) ([]Experiment, error) {
	var best []int64
	err := s.query(ctx, &best, `
		SELECT experiment FROM (
			SELECT experiment, row_number() OVER (PARTITION BY e.instance_id ORDER BY b.cost, experiment) AS place
			FROM sources s
			CROSS JOIN experiments e ON e.instance_id = s.instance_id AND e.source_id = s.id
			CROSS JOIN best_covers b ON experiment = e.id
			WHERE places_hash IS NOT NULL AND `+chosen+`
		) WHERE place = 1 ORDER BY experiment`, ExperimentsParameter(ids))
	if err != nil || len(best) == 0 {
		return nil, err
	}
	return s.Experiments(ctx, best)
}
