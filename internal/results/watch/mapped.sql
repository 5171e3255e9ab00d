-- The experiment with the best cover of the latest instance that has coordinates.
--
-- :experiments  only these experiments, as a JSON array of ids
SELECT experiment FROM sources s
CROSS JOIN experiments e ON e.instance_id = s.instance_id AND e.source_id = s.id
CROSS JOIN best_covers b ON experiment = e.id
WHERE places_hash IS NOT NULL AND (:experiments IS NULL OR e.id IN (SELECT value FROM json_each(:experiments)))
ORDER BY e.instance_id DESC, b.cost, experiment LIMIT 1;
