-- The results that were imported from publications, each beside the least cost of any experiment here.
-- Unless all experiments are chosen, only their instances are listed.
--
-- :experiments  only these experiments, as a JSON array of ids
WITH own AS MATERIALIZED (
    SELECT name, best_known, min(coalesce(d.cost, e.cost)) AS cost
    FROM instances i CROSS JOIN experiments e ON instance_id = i.id LEFT JOIN drafts d ON d.experiment_id = e.id
    WHERE name IN (SELECT instance FROM published) AND e.id IN (SELECT value FROM json_each(:experiments))
    GROUP BY i.id
)
SELECT instance AS name, method, best, mean, cost AS best_here, coalesce(own.best_known, p.best_known) AS best_known, seeds, seconds, source
FROM published p LEFT JOIN own ON own.name = instance
WHERE own.name IS NOT NULL OR json_array_length(:experiments) = (SELECT count(*) FROM experiments)
ORDER BY own.name IS NULL, instance, source, method;
