-- Which genes matter: the rank correlation of each with the cost of a run.
-- It is Spearman's, with ties given their mean rank: below 0, higher values gave cheaper covers.
-- A choice has no order, so it gets the correlation ratio of the costs' ranks instead: 0 if its levels
-- have one mean rank, and 1 if the level decides the cost. Chance alone gives about the root of
-- (levels - 1) / (runs - 1). best_level has the lowest mean rank.
-- The figures are empty where the gene or the cost never varied.
-- The finished generations of unfinished experiments count too; unfinished says of how many.
--
-- :instance     only the instance with this name
-- :experiments  only these experiments, as a JSON array of ids
-- :runs         number: past so many runs on an instance, only one generation in one_in is read (10000)
WITH chosen AS MATERIALIZED (
    SELECT experiment, dense_rank() OVER (ORDER BY instance, variant, study, pool) AS line, study, instance, variant,
           status <> 'done' AS unfinished, verification, failed_runs, label,
           1 + CAST((sum(generations_done * population) OVER (PARTITION BY instance) - 1) / max(1, coalesce(:runs, 10000)) AS INTEGER) AS one_in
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
), pairs AS (
    -- Twice the mean rank: the first place among equals, plus the last.
    SELECT line, name, level, rank() OVER by_value + count(*) OVER by_value AS x, rank() OVER by_cost + count(*) OVER by_cost AS y
    FROM sample CROSS JOIN runs USING (experiment_id, generation) CROSS JOIN genes USING (experiment_id, generation, slot)
    WHERE active AND cost IS NOT NULL
    WINDOW by_value AS (PARTITION BY line, name ORDER BY value), by_cost AS (PARTITION BY line, name ORDER BY cost)
), sums AS (
    -- A row a level, or one row for a numeric gene.
    SELECT line, name, level, count(*) AS n, total(x * x) AS xx, total(x * y) AS xy, total(y * y) AS yy, avg(y) AS mean,
           min(x) < max(x) AS varied, min(y) AS low, max(y) AS high,
           1.0 + sum(count(*)) OVER gene AS middle, -- the mean of x, and of y
           row_number() OVER (gene ORDER BY avg(y), level) AS place
    FROM pairs
    GROUP BY line, name, level
    WINDOW gene AS (PARTITION BY line, name)
), figures AS (
    SELECT line, name, sum(n) AS runs, nullif(count(level), 0) AS levels,
           iif(count(level) = 0 AND max(varied) AND min(low) < max(high),
               sum(xy - n * middle * middle) / sqrt(sum(xx - n * middle * middle) * sum(yy - n * middle * middle)),
               NULL) AS correlation,
           iif(count(level) > 1 AND min(low) < max(high),
               sqrt(sum(n * (mean - middle) * (mean - middle)) / sum(yy - n * middle * middle)), NULL) AS correlation_ratio,
           min(level) FILTER (WHERE place = 1 AND mean < middle) AS best_level
    FROM sums
    GROUP BY line, name
)
SELECT instance, variant, name AS gene, correlation, runs, one_in, unfinished, verification, study,
       correlation_ratio, levels, best_level, failed_runs, label
FROM figures JOIN lines USING (line)
ORDER BY line, coalesce(abs(correlation), correlation_ratio) DESC NULLS LAST, name;
