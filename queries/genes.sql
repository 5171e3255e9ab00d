-- How each gene moved from generation to generation.
-- The figures are over all slots and seeds. A choice has no low, mean or high, but a row for
-- each level that was run, with its runs and their share of those in which the gene was active.
-- The finished generations of unfinished experiments count too; unfinished says of how many.
--
-- :instance     only the instance with this name
-- :experiments  only these experiments, as a JSON array of ids
-- :runs         number: past so many runs on an instance, only one generation in one_in is read (30000)
WITH chosen AS MATERIALIZED (
    SELECT experiment, dense_rank() OVER (ORDER BY instance, variant, study, pool) AS line, study, instance, variant,
           status <> 'done' AS unfinished, verification, failed_runs, label,
           1 + CAST((sum(generations_done * population) OVER (PARTITION BY instance) - 1) / max(1, coalesce(:runs, 30000)) AS INTEGER) AS one_in
    FROM results
    WHERE (:instance IS NULL OR instance = :instance)
      AND (:experiments IS NULL OR experiment IN (SELECT value FROM json_each(:experiments)))
), lines AS (
    SELECT line, study, instance, variant, one_in, sum(unfinished) AS unfinished, min(verification) AS verification,
           sum(failed_runs) AS failed_runs, label
    FROM chosen GROUP BY line
), sample AS MATERIALIZED (
    SELECT line, experiment_id, generation FROM chosen CROSS JOIN generations ON experiment_id = experiment
    WHERE slots IS NOT NULL AND (experiment + generation) % one_in = 0
), figures AS (
    SELECT line, name, generation, level, count(*) AS runs, min(value) AS low, avg(value) AS mean, max(value) AS high,
           1.0 * count(*) / sum(count(*)) OVER (PARTITION BY line, name, generation) AS share
    FROM sample CROSS JOIN genes USING (experiment_id, generation)
    WHERE active
    GROUP BY line, name, generation, level
)
SELECT instance, variant, name AS gene, generation, runs, iif(level IS NULL, low, NULL) AS low,
       iif(level IS NULL, mean, NULL) AS mean,
       iif(level IS NULL, high, NULL) AS high, one_in, unfinished, study,
       level, iif(level IS NULL, NULL, share) AS share, failed_runs, label
FROM figures JOIN lines USING (line)
ORDER BY line, name, generation, level;
