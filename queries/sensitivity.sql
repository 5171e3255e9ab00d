-- Which genes matter: the rank correlation of each with the cost of a run.
-- It is Spearman's, with ties given their mean rank: below 0, higher values gave cheaper covers.
-- It is empty where the gene or the cost never varied. A choice counts as its position.
-- The finished generations of unfinished experiments count too; unfinished says of how many.
--
-- :instance     only the instance with this name
-- :experiments  only these experiments, as a JSON array of ids
-- :runs         number: past so many runs on an instance, only one generation in one_in is read (10000)
WITH chosen AS MATERIALIZED (
    SELECT experiment, dense_rank() OVER (ORDER BY instance, variant, study, pool) AS line, study, instance, variant,
           status <> 'done' AS unfinished, verification,
           1 + CAST((sum(generations_done * population) OVER (PARTITION BY instance) - 1) / max(1, coalesce(:runs, 10000)) AS INTEGER) AS one_in
    FROM results
    WHERE (:instance IS NULL OR instance = :instance)
      AND (:experiments IS NULL OR experiment IN (SELECT value FROM json_each(:experiments)))
), lines AS (
    SELECT line, study, instance, variant, one_in, sum(unfinished) AS unfinished, min(verification) AS verification
    FROM chosen GROUP BY line
), sample AS MATERIALIZED (
    SELECT line, experiment_id, generation FROM chosen CROSS JOIN generations ON experiment_id = experiment
    WHERE slots IS NOT NULL AND (experiment + generation) % one_in = 0
), pairs AS (
    -- Twice the mean rank: the first place among equals, plus the last.
    SELECT line, name, rank() OVER by_value + count(*) OVER by_value AS x, rank() OVER by_cost + count(*) OVER by_cost AS y
    FROM sample CROSS JOIN runs USING (experiment_id, generation) CROSS JOIN genes USING (experiment_id, generation, slot)
    WHERE active AND cost IS NOT NULL
    WINDOW by_value AS (PARTITION BY line, name ORDER BY value), by_cost AS (PARTITION BY line, name ORDER BY cost)
), moments AS (
    SELECT line, name, count(*) AS runs, avg(x * y) - avg(x) * avg(y) AS xy,
           (avg(x * x) - avg(x) * avg(x)) * (avg(y * y) - avg(y) * avg(y)) AS spread, min(x) < max(x) AND min(y) < max(y) AS varied
    FROM pairs
    GROUP BY line, name
)
SELECT instance, variant, name AS gene, iif(varied, round(xy / sqrt(spread), 4), NULL) AS correlation,
       runs, one_in, unfinished, verification, study
FROM moments JOIN lines USING (line)
ORDER BY line, abs(correlation) DESC NULLS LAST, name;
