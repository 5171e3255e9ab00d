-- What each experiment in control mode remembers for its next generation.
-- A row a kind of record, with how many columns and numbers those records hold in all.
-- The records themselves are in the table memory. status marks unfinished experiments.
-- If empty: only control mode keeps a memory, and none of these experiments has finished a generation in it
--
-- :instance     only the instance with this name
-- :experiments  only these experiments, as a JSON array of ids
WITH chosen AS MATERIALIZED (
    SELECT experiment, study, instance, variant, seed, status, generations_done, failed_runs, label
    FROM results
    WHERE (:instance IS NULL OR instance = :instance)
      AND (:experiments IS NULL OR experiment IN (SELECT value FROM json_each(:experiments)))
)
SELECT experiment, instance, variant, seed, kind, count(*) AS records,
       coalesce(sum(json_array_length(columns)), 0) AS columns, coalesce(sum(json_array_length(numbers)), 0) AS numbers,
       generations_done, iif(status IN ('done', 'failed'), status, 'unfinished') AS status, study, failed_runs, label
FROM chosen CROSS JOIN memory ON experiment_id = experiment
GROUP BY experiment, kind
ORDER BY experiment, min(position);
