-- The paper's Table 5, with a row an instance: the best cost of each solver and mode.
-- other is the best of all that have no column of their own.
-- Unfinished experiments are counted, and left out of the figures.
--
-- :instance     only the instance with this name
-- :experiments  only these experiments, as a JSON array of ids
WITH chosen AS (
    SELECT instance, best_known, status = 'done' AND cost IS NOT NULL AS done,
           iif(status = 'done', cost, NULL) AS cost, verification,
           iif(solver IN ('ss', 'aco', 'lagrange') AND mode IN ('tuning', 'control'), solver || ' ' || mode, 'other') AS kind
    FROM results
    WHERE (:instance IS NULL OR instance = :instance)
      AND (:experiments IS NULL OR experiment IN (SELECT value FROM json_each(:experiments)))
)
SELECT instance, best_known,
       min(cost) FILTER (WHERE kind = 'ss tuning') AS ss_tuning,
       min(cost) FILTER (WHERE kind = 'ss control') AS ss_control,
       min(cost) FILTER (WHERE kind = 'aco tuning') AS aco_tuning,
       min(cost) FILTER (WHERE kind = 'aco control') AS aco_control,
       min(cost) FILTER (WHERE kind = 'lagrange tuning') AS lagrange_tuning,
       min(cost) FILTER (WHERE kind = 'lagrange control') AS lagrange_control,
       min(cost) FILTER (WHERE kind = 'other') AS other,
       sum(NOT done) AS unfinished, min(verification) FILTER (WHERE done) AS verification
FROM chosen
GROUP BY instance
ORDER BY instance;
