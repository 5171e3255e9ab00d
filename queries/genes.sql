-- How each gene moved from generation to generation.
-- The figures are over all slots and seeds. A choice counts as its position, from 0.
-- The finished generations of unfinished experiments count too; unfinished says of how many.
--
-- :instance     only the instance with this name
-- :experiments  only these experiments, as a JSON array of ids
-- :runs         number: past so many runs on an instance, only one generation in one_in is read (30000)
WITH chosen AS MATERIALIZED (
    SELECT experiment, dense_rank() OVER (ORDER BY instance, variant, study, pool) AS line, study, instance, variant,
           status <> 'done' AS unfinished, verification,
           1 + CAST((sum(generations_done * population) OVER (PARTITION BY instance) - 1) / max(1, coalesce(:runs, 30000)) AS INTEGER) AS one_in
    FROM results
    WHERE (:instance IS NULL OR instance = :instance)
      AND (:experiments IS NULL OR experiment IN (SELECT value FROM json_each(:experiments)))
), lines AS (
    SELECT line, study, instance, variant, one_in, sum(unfinished) AS unfinished, min(verification) AS verification
    FROM chosen GROUP BY line
), sample AS MATERIALIZED (
    SELECT line, experiment_id, generation FROM chosen CROSS JOIN generations ON experiment_id = experiment
    WHERE slots IS NOT NULL AND (experiment + generation) % one_in = 0
), figures AS (
    SELECT line, name, generation, count(*) AS runs, min(value) AS low, avg(value) AS mean, max(value) AS high
    FROM sample CROSS JOIN genes USING (experiment_id, generation)
    WHERE active
    GROUP BY line, name, generation
)
SELECT instance, variant, name AS gene, generation, runs, low, round(mean, 6) AS mean, high, one_in, unfinished, study
FROM figures JOIN lines USING (line)
ORDER BY line, name, generation;
