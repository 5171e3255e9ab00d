-- The paper's Figure 2: the best cost so far against evaluations.
-- The steps are 1, 2, 5, 10 and so on, and the end of the longest seed. A seed that has
-- ended keeps its last cost, and a step shows once every seed has a cost.
-- Unfinished experiments are counted, and left out of the figures.
--
-- :instance     only the instance with this name
-- :experiments  only these experiments, as a JSON array of ids
WITH RECURSIVE chosen AS (
    SELECT experiment, pool, study, instance, variant, best_known, status = 'done' AND cost IS NOT NULL AS done,
           evaluations, verification, failed_runs, label
    FROM results
    WHERE (:instance IS NULL OR instance = :instance)
      AND (:experiments IS NULL OR experiment IN (SELECT value FROM json_each(:experiments)))
), pools AS (
    SELECT pool, study, instance, variant, best_known, max(evaluations) FILTER (WHERE done) AS longest,
           sum(done) AS seeds, sum(NOT done) AS unfinished, min(verification) FILTER (WHERE done) AS verification,
           sum(failed_runs) AS failed_runs, label
    FROM chosen GROUP BY pool
), ladder (step) AS (
    VALUES (1), (2), (5) UNION ALL SELECT step * 10 FROM ladder WHERE step < 1e15
), steps AS (
    SELECT pool, step FROM pools JOIN ladder ON step < longest UNION ALL SELECT pool, longest FROM pools
), points AS MATERIALIZED (
    SELECT s.pool, step,
           (SELECT cost FROM improvements i WHERE experiment_id = experiment AND i.evaluations <= step
            ORDER BY i.evaluations DESC LIMIT 1) AS cost
    FROM steps s LEFT JOIN chosen c ON c.pool = s.pool AND done
)
SELECT instance, variant, step AS evaluations, seeds, min(cost) AS best, avg(cost) AS mean, max(cost) AS worst,
       best_known, unfinished, verification, study, failed_runs, label
FROM points JOIN pools USING (pool)
GROUP BY pool, step
HAVING count(cost) = seeds
ORDER BY instance, variant, study, pool, step;
